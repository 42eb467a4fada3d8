// Passes that merge NFA states which no input can tell apart, within and across patterns.
#pragma once

#include "automata/nfa/nfa.h"

namespace fsmith::inline automata {

// Merges states that the same edges enter, as in a common prefix. Such states are always active
// together, so the subset construction finds the same DFA, with smaller subsets.
Nfa merge_same_past(const Nfa& nfa);

// Merges states with the same accepts and the same edges out, as in a common suffix.
Nfa merge_same_future(const Nfa& nfa);

}  // namespace fsmith::inline automata
