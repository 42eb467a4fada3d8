// A crowded DFA with most of its moves left implied, as by the failure links of Aho and Corasick.
#pragma once

#include "automata/dfa.h"

namespace fsmith {

// On a symbol for which it has no move in `nfa`, a state moves as its fallback does. The initial
// state has all its moves, and every chain of fallbacks ends there.
struct SparseDfa {
  Nfa nfa;  // With the DFA's state numbers.
  IdVector<DfaStateId, DfaStateId> fallbacks;
};

SparseDfa with_fallbacks(const Dfa& dfa, std::size_t pattern_count);

}  // namespace fsmith
