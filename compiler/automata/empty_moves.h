// Removes an NFA's empty moves.
#pragma once

#include "automata/nfa.h"

namespace fsmith {

// Each state takes over the edges and accepts of its closure. That can square the number of edges,
// so this may throw NfaTooLarge.
Nfa remove_empty_moves(const Nfa& nfa);

}  // namespace fsmith
