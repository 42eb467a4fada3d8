// The NFA for when only a frame's verdict counts, and not where the matches end.
#pragma once

#include "automata/nfa/nfa.h"

namespace fsmith::inline automata {

// An NFA that matches the same frames under Mode::Search as `nfa` does under `mode`. Each of its
// accepts holds either anywhere or only at the frame's end: where a match depends on the bytes
// after it, the NFA reads them and accepts later.
Nfa verdict_nfa(const Nfa& nfa, Mode mode);

// The textbook acceptor for the set of frames that an NFA matches.
// An NFA with anchored starts and unconditional accepts, in which pattern k accepts just the frames
// over `symbols` that it matches in `nfa` under `mode`. The states of `nfa` keep their numbers, and
// there is at least one start.
Nfa frame_nfa(const Nfa& nfa, Mode mode, const SymbolSet& symbols);

}  // namespace fsmith::inline automata
