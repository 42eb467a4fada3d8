// Passes that drop an edge because a neighbouring one does all that it does.
#pragma once

#include "automata/nfa/nfa.h"

namespace fsmith::inline automata {

// Both take an NFA without empty edges, and may leave states for `trim`. They search within a
// budget, so they can miss an edge but never take long.

// Drops an edge or accept if a state that is active whenever its source is has the same one. In a
// search that turns `\d{1,3}\.` into `\d\.`, and removes a leading `.*`.
Nfa drop_implied_edges(const Nfa& nfa);

// Drops an edge if its source also leads, on the same symbols, to a state that accepts all that
// its target does.
Nfa drop_weaker_edges(const Nfa& nfa);

}  // namespace fsmith::inline automata
