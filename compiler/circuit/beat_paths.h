// The ways through an NFA within one beat.
//
// With several bytes a clock, whether a beat leads from one state to another does not depend on
// the state register. So it is worked out ahead of the loop, which only has to ask, for each way
// into a state, whether its source is active and its bytes are there.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "automata/nfa.h"
#include "circuit/decoder.h"
#include "circuit/factoring.h"

namespace fsmith {

// That a state is active after the first `lane` bytes of the beat.
struct Activity {
  std::size_t lane = 0;
  NfaStateId state{};

  auto operator<=>(const Activity&) const = default;
};

// It is taken if the product holds and one of the sources does. It has no sources if it begins at a
// floating start.
struct Way {
  std::vector<Activity> sources;
  Product product;
};

using Ways = std::vector<Way>;

struct BeatPaths {
  // For each state that needs a flip-flop, the ways into it over the whole beat.
  std::map<NfaStateId, Ways> next;
  // A state that too many ways enter in mid-beat becomes a source itself, so that those that follow
  // it do not each repeat them.
  std::map<Activity, Ways> junctions;
  // For each lane, the ways into a state with each accept.
  std::map<std::pair<std::size_t, Accept>, Ways> ends;
};

// The NFA must have no empty moves.
BeatPaths find_beat_paths(const Nfa& nfa, Decoder& decoder, Logic& logic);

}  // namespace fsmith
