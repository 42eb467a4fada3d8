// Merging and dropping the states of an NFA.
#pragma once

#include <optional>

#include "automata/nfa/nfa.h"

namespace fsmith::inline automata {

// For each state, the state that stands for it, which stands for itself. None drops the state.
using Representatives = IdVector<NfaStateId, std::optional<NfaStateId>>;

// Each representative gets the starts, edges and accepts of all that it stands for. Edges between
// the same two states become one, and the states keep their order.
Nfa quotient(const Nfa& nfa, const Representatives& representatives);

}  // namespace fsmith::inline automata
