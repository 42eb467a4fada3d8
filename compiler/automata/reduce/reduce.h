// Makes an NFA as small as cheap passes can, for circuits that spend a flip-flop on each state.
#pragma once

#include <cstdint>

#include "automata/nfa/nfa.h"

namespace fsmith::inline automata {

enum class Preserve : std::uint8_t {
  EveryEnd,
  Verdicts,  // Which patterns match a frame under Mode::Search, but not where.
};

// The result has no empty edges.
Nfa reduce(const Nfa& nfa, Preserve preserve);

// These drop an edge because a neighbouring one does all that it does.
// Both take an NFA without empty edges, and may leave states for `trim`. They search within a
// budget, so they can miss an edge but never take long.

// Drops an edge or accept if a state that is active whenever its source is has the same one. In a
// search that turns `\d{1,3}\.` into `\d\.`, and removes a leading `.*`.
Nfa drop_implied_edges(const Nfa& nfa);

// Drops an edge if its source also leads, on the same symbols, to a state that accepts all that
// its target does.
Nfa drop_weaker_edges(const Nfa& nfa);

// These merge states which no input can tell apart, within and across patterns.

// Merges states that the same edges enter, as in a common prefix. Such states are always active
// together, so the subset construction finds the same DFA, with smaller subsets.
Nfa merge_same_past(const Nfa& nfa);

// Merges states with the same accepts and the same edges out, as in a common suffix.
Nfa merge_same_future(const Nfa& nfa);

}  // namespace fsmith::inline automata
