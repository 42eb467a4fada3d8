// Frames on the edge of an NFA's language, which random bytes would never reach.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "automata/nfa/nfa.h"

namespace fsmith::test {

// For each of `walks` random walks from a start to an accepting state: its word, alone and between
// other bytes, and small edits of it. The same NFA gives the same frames.
std::vector<std::string> matches_and_near_misses(const Nfa& nfa, std::size_t walks);

}  // namespace fsmith::test
