#include "explain/construction.h"

#include <algorithm>
#include <set>
#include <utility>

#include "automata/dfa/determinize.h"
#include "automata/dfa/minimize.h"
#include "automata/lexer/token_language.h"
#include "automata/nfa/empty_edges.h"

namespace fsmith::explain {

NfaStates Construction::members(DfaStateId state) const {
  NfaStates all = floating;
  all.insert(all.end(), subsets[state].begin(), subsets[state].end());
  std::ranges::sort(all);
  return all;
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

NfaStates epsilon_closure(const Nfa& nfa, NfaStates states) {
  std::set<NfaStateId> closure(states.begin(), states.end());
  while (!states.empty()) {
    const NfaStateId state = states.back();
    states.pop_back();
    for (const EmptyEdge& edge : nfa.empty_edges(state)) {
      if (closure.insert(edge.target).second) {
        states.push_back(edge.target);
      }
    }
  }
  return {closure.begin(), closure.end()};
}

NfaStates edges_on(const Nfa& nfa, std::span<const NfaStateId> states, Symbol symbol) {
  std::set<NfaStateId> targets;
  for (const NfaStateId state : states) {
    for (const Edge& edge : nfa.edges(state)) {
      if (nfa.symbols(edge).contains(symbol)) {
        targets.insert(edge.target);
      }
    }
  }
  return {targets.begin(), targets.end()};
}

NfaStates start_states(const Nfa& nfa) {
  std::set<NfaStateId> starts;
  for (const Start& start : nfa.starts()) {
    starts.insert(start.state);
  }
  return {starts.begin(), starts.end()};
}

}  // namespace fsmith::explain
