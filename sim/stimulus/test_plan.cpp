#include "sim/stimulus/test_plan.h"

#include <algorithm>
#include <iterator>

#include "automata/dfa/access_words.h"
#include "automata/dfa/blow_up.h"
#include "automata/dfa/determinize.h"
#include "automata/dfa/minimize.h"
#include "sim/stimulus/nfa/nfa_stimulus.h"

namespace fsmith::sim {
namespace {

constexpr std::uint64_t kMostEdges = 300'000;
constexpr std::uint64_t kMostRouteBytes = std::uint64_t{8} << 20U;
// Before it is minimized, the DFA may be so many times as large.
constexpr std::uint64_t kMinimizingGain = 4;
constexpr std::uint64_t kMostMemoryBytes = std::uint64_t{64} << 20U;

// The input that it takes just to reach every edge.
std::uint64_t route_bytes(const Dfa& dfa) {
  const AccessWords words(dfa);
  std::uint64_t bytes = 0;
  for (const DfaStateId state : dfa.states()) {
    bytes += words.length(state) * dfa.classes.size();
  }
  return bytes;
}

}  // namespace

std::optional<Dfa> affordable_dfa(const Nfa& nfa, const DfaLimits& limits, std::uint64_t effort) {
  const SymbolClasses classes({nfa.labels().begin(), nfa.labels().end()}, Alphabet());
  const std::uint64_t states = kMinimizingGain * kMostEdges * effort / classes.size();
  const DfaLimits trial{
      std::min<std::uint64_t>(limits.max_states, states),
      std::min<std::uint64_t>(limits.max_memory_bytes, kMostMemoryBytes * effort)};
  try {
    Dfa dfa = minimize(determinize(nfa, trial));
    if (dfa.table.size() > kMostEdges * effort || route_bytes(dfa) > kMostRouteBytes * effort) {
      return std::nullopt;
    }
    return dfa;
  } catch (const DfaBlowUp&) {
    return std::nullopt;
  }
}

Stimulus plan_stimulus(const Nfa& nfa, const std::optional<Dfa>& dfa, std::size_t lanes,
                       const StimulusOptions& options) {
  Stimulus stimulus = dfa ? make_stimulus(*dfa, options, lanes) : Stimulus();
  if (!dfa || lanes > 1) {
    Stimulus more = make_nfa_stimulus(nfa, lanes, options);
    std::ranges::move(more.frames, std::back_inserter(stimulus.frames));
    std::ranges::move(more.shortfalls, std::back_inserter(stimulus.shortfalls));
  }
  if (!dfa) {
    std::ranges::move(probe_subsets(nfa, options), std::back_inserter(stimulus.frames));
  }
  return stimulus;
}

}  // namespace fsmith::sim
