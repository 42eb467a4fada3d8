// Makes an NFA as small as cheap passes can, for circuits that spend a flip-flop on each state.
#pragma once

#include <cstdint>

#include "automata/nfa/nfa.h"

namespace fsmith::inline automata {

enum class Preserve : std::uint8_t {
  EveryEnd,
  Verdicts,  // Which patterns match a frame under Mode::Search, but not where.
};

// The result has no empty edges.
Nfa reduce(const Nfa& nfa, Preserve preserve);

}  // namespace fsmith::inline automata
