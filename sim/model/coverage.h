// How many of a DFA's or an NFA's edges some frames take.
#pragma once

#include <cstddef>
#include <cstdint>

#include "automata/alphabet.h"
#include "automata/dfa/dfa.h"
#include "automata/nfa/nfa.h"
#include "sim/model/frame_list.h"

namespace fsmith::sim {

enum class Counted : std::uint8_t { DfaEdges, NfaEdges };

struct Coverage {
  Counted of = Counted::DfaEdges;
  std::size_t covered = 0;
  std::size_t total = 0;

  // As in "3 of 8 NFA edges".
  [[nodiscard]] std::string describe() const;
};

// An edge is a state and a symbol class. `dfa` is over all bytes, but only its part within
// `alphabet` counts, so that the total agrees with the sizes that `stats` gives.
Coverage count_coverage(const Dfa& dfa, const Alphabet& alphabet, const FrameList& frames);

// An edge is taken when its source is active and a byte of its label comes. Empty edges do not
// count, nor do the edges of states that no input reaches.
Coverage count_coverage(const Nfa& nfa, const FrameList& frames);

}  // namespace fsmith::sim
