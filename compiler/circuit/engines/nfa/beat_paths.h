// The paths through an NFA within one beat, as a sum of products for each state.
//
// Repeating the one-byte logic for each lane would put a LUT for each lane into the state loop. But
// whether a beat leads from one state to another does not depend on the state register. So that is
// worked out ahead of the loop, in as many stages as it takes, and the loop only asks, for each
// path into a state, whether its source is active and its bytes are there. Paths multiply where
// edges meet, so those from one source are merged, and a state that too many enter becomes a
// junction.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "automata/nfa/nfa.h"
#include "circuit/pipeline/decoder.h"
#include "circuit/pipeline/factoring.h"

namespace fsmith::circuit {

// That a state is active after the first `lane` bytes of the beat.
struct Activity {
  std::size_t lane = 0;
  NfaStateId state{};

  auto operator<=>(const Activity&) const = default;
};

// It is taken if the product holds and one of the sources does. It has no sources if it begins at a
// floating start.
struct ProductTerm {
  std::vector<Activity> sources;
  Product product;
};

using SumOfProducts = std::vector<ProductTerm>;

struct BeatPaths {
  // For each state that needs a flip-flop, the terms into it over the whole beat.
  std::map<NfaStateId, SumOfProducts> next;
  // A state that too many terms enter in mid-beat becomes a source itself, so that those that
  // follow it do not each repeat them.
  std::map<Activity, SumOfProducts> junctions;
  // For each lane, the terms into a state with each accept.
  std::map<std::pair<std::size_t, Accept>, SumOfProducts> accepts;
};

// The NFA must have no empty edges.
BeatPaths find_beat_paths(const Nfa& nfa, Decoder& decoder, Logic& logic);

}  // namespace fsmith::circuit
