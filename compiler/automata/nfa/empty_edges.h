// Follows and removes an NFA's empty edges.
#pragma once

#include <span>

#include "automata/nfa/nfa.h"
#include "automata/state_set.h"

namespace fsmith::inline automata {

// Adds all that empty edges lead to from the members of `states`, but for the first `closed`.
void add_closure(const Nfa& nfa, StateSet& states, std::size_t closed = 0);

// `state` and all that empty edges lead to from it, as the members of `closure`.
std::span<const NfaStateId> closure_of(const Nfa& nfa, NfaStateId state, StateSet& closure);

// The states that are active at every offset.
StateSet floating_closure(const Nfa& nfa);

// Each state takes over the edges and accepts of its closure. That can square the number of edges,
// so this may throw NfaTooLarge.
Nfa remove_empty_edges(const Nfa& nfa);

}  // namespace fsmith::inline automata
