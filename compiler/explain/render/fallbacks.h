// A crowded DFA with most of its edges left implied, as by the failure links of Aho and Corasick.
#pragma once

#include "automata/dfa/dfa.h"

namespace fsmith::explain {

// On a symbol for which it has no edge in `nfa`, a state takes that of its fallback. The initial
// state has all its edges, and every chain of fallbacks ends there.
struct SparseDfa {
  Nfa nfa;  // With the DFA's state numbers.
  IdVector<DfaStateId, DfaStateId> fallbacks;
};

SparseDfa with_fallbacks(const Dfa& dfa, std::size_t pattern_count);

}  // namespace fsmith::explain
