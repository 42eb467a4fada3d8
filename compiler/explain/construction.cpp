#include "explain/construction.h"

#include <algorithm>
#include <utility>

#include "automata/dfa/determinize.h"
#include "automata/dfa/minimize.h"
#include "automata/lexer/token_language.h"
#include "automata/nfa/empty_edges.h"
#include "support/sorted.h"

namespace fsmith::explain {

NfaStates Construction::members(DfaStateId state) const {
  NfaStates all = floating;
  all.insert(all.end(), subsets[state].begin(), subsets[state].end());
  std::ranges::sort(all);
  return all;
}

std::vector<DfaStateId> Construction::accepting_states() const {
  std::vector<DfaStateId> accepting;
  for (const DfaStateId state : dfa.states()) {
    if (!dfa.accepts(state).empty()) {
      accepting.push_back(state);
    }
  }
  return accepting;
}

Construction construct(const formats::Source& source, const DfaLimits& limits) {
  auto [dfa, subsets] = construct_subsets(source.nfa, limits, source.alphabet);
  if (source.lexer) {
    keep_earliest_pattern(dfa);
  }
  Dfa minimal = minimize(dfa);
  IdVector<DfaStateId, DfaStateId> merged_into = corresponding_states(dfa, minimal);
  const StateSet always_active = floating_closure(source.nfa);
  NfaStates floating(always_active.members().begin(), always_active.members().end());
  std::ranges::sort(floating);
  return {.dfa = std::move(dfa),
          .subsets = std::move(subsets),
          .floating = std::move(floating),
          .minimal = std::move(minimal),
          .merged_into = std::move(merged_into)};
}

IdVector<DfaStateId, DfaStateId> corresponding_states(const Dfa& from, const Dfa& to) {
  IdVector<DfaStateId, DfaStateId> images;
  images.add(Dfa::kInitial);
  for (const DfaStateId state : from.states()) {
    for (const ClassId id : from.classes.ids()) {
      // In breadth-first order, a state that is met for the first time has the next number.
      if (index_of(from.next(state, id)) == images.size()) {
        images.add(to.next(images[state], to.classes.class_of(from.classes.example(id))));
      }
    }
  }
  return images;
}

NfaStates targets_on(const Nfa& nfa, std::span<const NfaStateId> states, Symbol symbol) {
  NfaStates targets;
  for (const NfaStateId state : states) {
    for (const Edge& edge : nfa.edges(state)) {
      if (nfa.symbols(edge).contains(symbol)) {
        targets.push_back(edge.target);
      }
    }
  }
  sort_unique(targets);
  return targets;
}

NfaStates start_states(const Nfa& nfa) {
  NfaStates starts;
  for (const Start& start : nfa.starts()) {
    starts.push_back(start.state);
  }
  sort_unique(starts);
  return starts;
}

}  // namespace fsmith::explain
