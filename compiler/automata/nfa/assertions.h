// Turns assertions into plain states and conditional accepts.
#pragma once

#include "automata/nfa/nfa.h"

namespace fsmith::inline automata {

// An equivalent NFA with no assertion. What an assertion asks of the previous byte is remembered
// in the state. What it asks of the next byte narrows the following edges, or becomes the
// condition of an accept. An NFA that has no assertion is returned as it is.
Nfa resolve_assertions(Nfa nfa);

}  // namespace fsmith::inline automata
