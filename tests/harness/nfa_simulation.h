// The slow, plain way to run an NFA: an oracle that shares no algorithm with the compiler.
#pragma once

#include <string_view>

#include "automata/match/matcher.h"
#include "automata/nfa/nfa.h"

namespace fsmith::test {

// The NFA may have assertions. They are checked against the frame itself.
FrameResult simulate_nfa(const Nfa& nfa, Mode mode, std::string_view frame);

}  // namespace fsmith::test
