// Splits the NFA states whose next-state function is too wide for one LUT.
#pragma once

#include "automata/nfa/nfa.h"

namespace fsmith::circuit {

// The edges into such a state are shared out among copies of it. That takes no more cells than a
// second level of LUTs would, but puts a flip-flop behind each. A state that needs too many copies
// stays whole. The NFA must have no empty edges.
Nfa limit_fan_in(const Nfa& nfa);

}  // namespace fsmith::circuit
