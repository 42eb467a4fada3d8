// Makes an NFA as small as cheap passes can, for circuits that spend a flip-flop on each state.
#pragma once

#include <cstdint>

#include "automata/nfa.h"

namespace fsmith {

enum class Preserve : std::uint8_t {
  EveryEnd,
  Verdicts,  // Which patterns match a frame under Mode::Search, but not where.
};

// The result has no empty moves.
Nfa reduce(const Nfa& nfa, Preserve preserve);

}  // namespace fsmith
