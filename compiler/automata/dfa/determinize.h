// The subset construction.
#pragma once

#include "automata/alphabet.h"
#include "automata/dfa/dfa.h"
#include "automata/dfa/subset_table.h"
#include "automata/nfa/nfa.h"
#include "support/limits.h"

namespace fsmith::inline automata {

// The complete DFA over `alphabet`, with a state for each reachable set of NFA states, the empty
// one included, in breadth-first order. Throws DfaBlowUp past a limit.
Dfa determinize(const Nfa& nfa, const DfaLimits& limits = {}, const Alphabet& alphabet = {});

struct SubsetDfa {
  Dfa dfa;
  SubsetTable subsets;  // Without the closure of the floating starts, which belongs to each.
};

// The same on the NFA's own states, which `determinize` merges first, and with the sets kept.
SubsetDfa construct_subsets(const Nfa& nfa, const DfaLimits& limits, const Alphabet& alphabet);

}  // namespace fsmith::inline automata
