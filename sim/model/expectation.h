// The beats that a right design answers frames with.
#pragma once

#include "automata/lexer/token_matcher.h"
#include "automata/match/matcher.h"
#include "sim/model/beats.h"

namespace fsmith::sim {

// A frame that a reset ends is taken to end there. A design that cannot know this gives only beats
// that are the same either way.
Expectation expect(const Episode& episode, const BeatFormat& format, Matcher& matcher);
Expectation expect(const Episode& episode, const BeatFormat& format, TokenMatcher& matcher);

}  // namespace fsmith::sim
