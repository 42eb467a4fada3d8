// How many of a DFA's transitions some frames take.
#pragma once

#include <cstddef>
#include <span>
#include <string>

#include "automata/alphabet.h"
#include "automata/dfa.h"

namespace fsmith {

struct Coverage {
  std::size_t covered = 0;
  std::size_t total = 0;
};

// A transition is a state and a symbol class. `dfa` is over all bytes, but only its part within
// `alphabet` counts, so that the total agrees with the sizes that `stats` gives.
Coverage count_coverage(const Dfa& dfa, const Alphabet& alphabet,
                        std::span<const std::string> frames);

}  // namespace fsmith
