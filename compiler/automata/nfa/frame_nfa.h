// The textbook acceptor for the set of frames that an NFA matches.
#pragma once

#include "automata/nfa/nfa.h"

namespace fsmith::inline automata {

// An NFA with anchored starts and unconditional accepts, in which pattern k accepts just the frames
// over `symbols` that it matches in `nfa` under `mode`. The states of `nfa` keep their numbers, and
// there is at least one start.
Nfa frame_nfa(const Nfa& nfa, Mode mode, const SymbolSet& symbols);

}  // namespace fsmith::inline automata
