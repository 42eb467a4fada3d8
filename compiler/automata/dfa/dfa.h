// A complete deterministic automaton, as a flat table of states by symbol classes.
#pragma once

#include <span>
#include <vector>

#include "automata/accept.h"
#include "automata/ids.h"
#include "automata/nfa/nfa.h"
#include "automata/symbol_classes.h"

namespace fsmith::inline automata {

// Every state is reachable from the initial one.
struct Dfa {
  static constexpr DfaStateId kInitial{0};

  SymbolClasses classes;
  std::vector<DfaStateId> table;  // One row for each state.
  IdVector<DfaStateId, AcceptSetId> outputs;
  AcceptSets accept_sets;

  [[nodiscard]] std::size_t state_count() const { return outputs.size(); }
  [[nodiscard]] IdRange<DfaStateId> states() const { return outputs.ids(); }
  [[nodiscard]] DfaStateId next(DfaStateId state, ClassId id) const {
    return table[index_of(state) * classes.size() + index_of(id)];
  }
  [[nodiscard]] std::span<const Accept> accepts(DfaStateId state) const {
    return accept_sets[outputs[state]];
  }
};

// The same DFA with the fewest classes: classes whose columns are equal become one. The DFA must
// be over all bytes.
Dfa merge_equal_classes(const Dfa& dfa);

// The same automaton, with the same state numbers and an edge for each class.
Nfa as_nfa(const Dfa& dfa, std::size_t pattern_count);

}  // namespace fsmith::inline automata
