// Frames for a wide design, which decodes each lane by itself and has a term for each path through
// a beat.
#pragma once

#include <string>

#include "sim/stimulus/nfa/nfa_probes.h"

namespace fsmith::sim {

// The arguments must outlive it. Each edge that it is given must be one that some input takes.
class LaneProbes {
 public:
  LaneProbes(const NfaRoutes& routes, const NfaProbes& probes, std::size_t lanes, Random& random)
      : routes_(&routes), probes_(&probes), lanes_(lanes), random_(&random) {}

  // In every lane, the match with a byte outside the edge's label, or with every byte there.
  Frames misses(EdgeId edge);
  [[nodiscard]] Frames every_byte(EdgeId edge) const;

  // In every lane, a match that ends in `state`, with every byte after it.
  [[nodiscard]] Frames every_follower(NfaStateId state) const;

  // If the edge is on a loop: a match that begins in every lane, with each number of turns that
  // fits in two beats, and each of those with any one byte in or near its turns spoilt.
  Frames turns(EdgeId edge);

 private:
  [[nodiscard]] std::vector<Witness> in_every_lane(EdgeId edge) const;
  [[nodiscard]] Path loop_through(EdgeId edge) const;
  void add_spoilt(const Witness& match, std::size_t place, Frames& frames);

  const NfaRoutes* routes_;
  const NfaProbes* probes_;
  std::size_t lanes_;
  Random* random_;
};

}  // namespace fsmith::sim
