// The output beats of a lexer.
#pragma once

#include <cstdint>
#include <string>

#include "automata/lexer/token_matcher.h"
#include "sim/model/beats.h"

namespace fsmith::sim {

// A frame that a reset ends is taken to end there: the tokens that are certain before the end are
// the same either way.
Expectation expect(const Episode& episode, TokenMatcher& matcher);

// What the beat with that number says, in words.
std::string describe_token_beat(const OutputBeats& beats, std::uint64_t beat);

}  // namespace fsmith::sim
