#include "circuit/build.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "automata/match/lazy_dfa.h"
#include "automata/nfa/verdict_nfa.h"
#include "circuit/engines/machine.h"
#include "circuit/estimate.h"
#include "circuit/plan.h"
#include "circuit/stream/lookahead.h"
#include "circuit/stream/report.h"

namespace fsmith::circuit {
namespace {

// Each lane has the logic of every state again.
constexpr std::size_t kMostPracticalStates = 50'000;

AcceptSignals add_machine(Pipeline& pipeline, const MachinePlan& machine,
                          const std::string& prefix) {
  if (const Dfa* dfa = std::get_if<Dfa>(&machine.automaton)) {
    return row_of(machine.encoding).add_machine(pipeline, *dfa, {prefix});
  }
  return add_subset_machine(pipeline, std::get<CountedNfa>(machine.automaton), prefix);
}

AcceptSignals add_machines(Pipeline& pipeline, const Plan& plan) {
  std::vector<MachineSummary>& summaries = pipeline.circuit().summary.machines;
  AcceptSignals ends;
  for (const MachinePlan& machine : plan) {
    const std::string prefix = plan.size() == 1 ? "" : fmt::format("m{}_", summaries.size());
    const AcceptSignals own = add_machine(pipeline, machine, prefix);
    ends.insert(ends.end(), own.begin(), own.end());
    const Dfa* dfa = std::get_if<Dfa>(&machine.automaton);
    const std::size_t states = dfa != nullptr
                                   ? dfa->state_count()
                                   : std::get<CountedNfa>(machine.automaton).nfa.state_count();
    summaries.push_back({machine.encoding, machine.patterns, states});
  }
  return ends;
}

bool has_fast_loops(const Plan& plan, const CircuitOptions& options) {
  return std::ranges::all_of(plan, [&](const MachinePlan& machine) {
    return options.lanes <= row_of(machine.encoding).fast_lanes;
  });
}

// This comes before the circuit is built, which can take minutes and gigabytes.
void warn_of_size(const Plan& plan, const CircuitOptions& options, Diagnostics& diagnostics) {
  std::size_t states = 0;
  for (const MachinePlan& machine : plan) {
    const Dfa* dfa = std::get_if<Dfa>(&machine.automaton);
    states += dfa != nullptr && machine.encoding != Encoding::Rom ? dfa->state_count() : 0;
  }
  if (options.encoding != Encoding::Auto && states * options.lanes > kMostPracticalStates) {
    diagnostics.warn(
        fmt::format("{} DFA states in logic make a very large circuit, and a slow compile", states),
        "--encoding subset or auto needs only a flip-flop for each NFA state");
  }
}

Circuit assemble(const Nfa& nfa, const Plan& plan, const CircuitOptions& options) {
  const bool by_frame = options.report == Report::Frame;
  Circuit circuit(options.lanes, options.register_ready || has_fast_loops(plan, options));
  CircuitSummary& summary = circuit.summary;
  summary.lookahead = by_frame ? 0 : nfa.lookahead();
  Window window = window_of(circuit.input);
  while (window.keeps.size() < options.lanes + summary.lookahead) {
    window = hold_beat(circuit, window, ++summary.latency);
  }

  Pipeline pipeline(circuit, window);
  const AcceptSignals ends = add_machines(pipeline, plan);
  const Stage exit =
      by_frame ? add_frame_report(pipeline, ends, LazyDfa(nfa).accepts(), nfa.pattern_count())
               : add_position_report(pipeline, ends, nfa.pattern_count());
  summary.latency += static_cast<std::size_t>(exit - pipeline.finish());
  return circuit;
}

}  // namespace

Circuit build_circuit(const Nfa& nfa, Mode mode, const CircuitOptions& options,
                      Diagnostics& diagnostics) {
  const Nfa reported = options.report == Report::Frame ? verdict_nfa(nfa, mode) : nfa;
  std::optional<Circuit> best;
  for (const Plan& plan : candidate_plans(reported, options)) {
    warn_of_size(plan, options, diagnostics);
    Circuit circuit = assemble(reported, plan, options);
    if (!best || estimate(circuit).merit() > estimate(*best).merit()) {
      best = std::move(circuit);
    }
  }
  return std::move(*best);
}

}  // namespace fsmith::circuit
