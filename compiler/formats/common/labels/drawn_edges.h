// An automaton as the writers of drawings show it.
#pragma once

#include <map>

#include "formats/common/labels/drawing.h"

namespace fsmith::formats {

// The edges of one state, with those to the same target made one.
std::map<NfaStateId, DrawnLabel> edges_from(const Nfa& nfa, NfaStateId state);

// Without `dead_state`, all but those that neither start, accept nor lead to another state.
IdVector<NfaStateId, bool> drawn_states(const Nfa& nfa, bool dead_state);

}  // namespace fsmith::formats
