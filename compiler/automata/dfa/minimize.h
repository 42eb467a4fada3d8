// Merges the equivalent states of a DFA.
#pragma once

#include "automata/dfa/dfa.h"

namespace fsmith::inline automata {

// The smallest DFA with the same accepts after every input, its states in breadth-first order.
// States that accept different patterns stay apart.
Dfa minimize(const Dfa& dfa);

}  // namespace fsmith::inline automata
