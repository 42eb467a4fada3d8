#include "automata/dfa/equivalence.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "automata/dfa/subset_stepper.h"
#include "automata/dfa/subset_table.h"
#include "automata/reduce/reduce.h"
#include "automata/reduce/trim.h"
#include "support/progress.h"

namespace fsmith::inline automata {
namespace {

constexpr PatternId kFirst{0};
constexpr PatternId kSecond{1};
constexpr std::uint64_t kWorkPerEdge = 12;

struct Arrival {
  DfaStateId from{};
  Symbol symbol = 0;
};

SymbolSet mapped(const SymbolSet& symbols, const SymbolMap& map) {
  SymbolSet result;
  for (const Symbol symbol : symbols.symbols()) {
    result |= map[symbol];
  }
  return result;
}

void append(NfaBuilder& builder, const Nfa& nfa, PatternId pattern, const SymbolMap* map) {
  const std::size_t base = builder.state_count();
  const auto moved = [&](NfaStateId id) { return static_cast<NfaStateId>(base + index_of(id)); };
  while (builder.state_count() < base + nfa.state_count()) {
    builder.add_state(pattern);
  }
  for (const Start& start : nfa.starts()) {
    builder.add_start(moved(start.state), start.kind);
  }
  for (const NfaStateId state : nfa.states()) {
    for (const Edge& edge : nfa.edges(state)) {
      const SymbolSet& symbols = nfa.symbols(edge);
      builder.add_edge(moved(state), map != nullptr ? mapped(symbols, *map) : symbols,
                       moved(edge.target));
    }
    for (const EmptyEdge& edge : nfa.empty_edges(state)) {
      builder.add_empty_edge(moved(state), moved(edge.target));
    }
    Followers before;
    for (const Accept& accept : nfa.accepts(state)) {
      before = before | accept.before;
    }
    if (!before.empty()) {
      builder.add_accept(moved(state), {pattern, before});
    }
  }
}

Nfa side_by_side(const Nfa& first, const Nfa& second) {
  NfaBuilder builder;
  append(builder, first, kFirst, nullptr);
  append(builder, second, kSecond, nullptr);
  return merge_same_past(trim(std::move(builder).build(2)));
}

std::string word_to(DfaStateId state, const IdVector<DfaStateId, Arrival>& arrivals) {
  std::string word;
  for (; index_of(state) != 0; state = arrivals[state].from) {
    word += static_cast<char>(arrivals[state].symbol);
  }
  std::ranges::reverse(word);
  return word;
}

void check_limits(const SubsetTable& subsets, std::uint64_t work, const DfaLimits& limits) {
  const bool has_too_many = subsets.size() > limits.max_states;
  if (has_too_many ||
      std::max<std::uint64_t>(subsets.memory_bytes(), work) > limits.max_memory_bytes) {
    throw Error(ExitStatus::LimitPassed,
                fmt::format("the comparison passes its limit after {} states, with no difference "
                            "found so far",
                            subsets.size()),
                has_too_many ? "raise --max-states" : "raise --max-memory");
  }
}

}  // namespace

std::optional<Difference> shortest_difference(const Nfa& first, const Nfa& second,
                                              const Alphabet& alphabet, const DfaLimits& limits) {
  const Nfa both = side_by_side(first, second);
  SubsetStepper stepper(both, alphabet);
  SubsetTable subsets;
  IdVector<DfaStateId, Arrival> arrivals;
  subsets.intern(stepper.initial());
  arrivals.add({});
  Progress progress("comparing");
  for (std::size_t done = 0; done < subsets.size(); ++done) {
    const auto state = static_cast<DfaStateId>(done);
    std::vector<Accept> accepts = stepper.accepts(subsets[state]);
    normalize(accepts);
    if (accepts.size() == 1) {
      return Difference{word_to(state, arrivals), accepts.front().pattern == kFirst};
    }
    const auto& targets = stepper.targets_by_class(subsets[state]);
    for (const ClassId id : stepper.classes().ids()) {
      if (index_of(subsets.intern(stepper.close(targets[id], id))) == arrivals.size()) {
        arrivals.add({state, stepper.classes().example(id)});
      }
    }
    check_limits(subsets, stepper.work() + done * targets.size() * kWorkPerEdge, limits);
    progress.show(subsets.size(), "states");
  }
  return std::nullopt;
}

Nfa as_one_pattern(const Nfa& nfa, const SymbolMap* map) {
  NfaBuilder builder;
  append(builder, nfa, kFirst, map);
  return std::move(builder).build(1);
}

}  // namespace fsmith::inline automata
