// Frames that each test one edge of an NFA: a match that takes it, and changes to that match.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/stimulus/nfa/nfa_routes.h"
#include "sim/testbench/random.h"

namespace fsmith::sim {

using Frames = std::vector<std::string>;

// A path from a start, through an edge, to an accept.
struct Witness {
  Path path;
  std::size_t place = 0;  // The bytes before the edge.
  std::string_view follower;
};

// The arguments must outlive it. Each edge that it is given must be one that some input takes.
class NfaProbes {
 public:
  NfaProbes(const NfaRoutes& routes, std::size_t lanes, Random& random)
      : routes_(&routes), lanes_(lanes), random_(&random) {}

  [[nodiscard]] Witness witness(EdgeId edge, std::size_t lane) const;
  // In a random one of the lanes that the edge can fall in.
  Witness witness(EdgeId edge);
  [[nodiscard]] std::string frame_of(const Witness& witness) const;

  // The match with the edge's byte changed: to those on both sides of each end of its ranges, or
  // to every value.
  Frames boundaries(EdgeId edge);
  Frames every_byte(EdgeId edge);

  // The match with a byte or a repeat dropped or added there, or cut off there.
  Frames near_misses(EdgeId edge);

  // A second match begins while the first is at the edge, and one of them ends, or both or neither.
  Frames overlaps(EdgeId edge);

  // The way to one edge and the way on from another, which match if their targets were merged.
  std::string crossover(EdgeId edge, EdgeId other);

  // Random paths through these edges, laid over each other, with a few bytes spoilt.
  std::string walk(const std::vector<EdgeId>& edges);

 private:
  // The bytes that each place of a frame may hold.
  using Cells = std::vector<SymbolSet>;

  Frames with_bytes(EdgeId edge, const SymbolSet& bytes);
  Witness detour(EdgeId edge);
  void lay(std::span<const EdgeId> path, std::size_t offset, Cells& cells) const;
  char any_of(const SymbolSet& bytes);

  const NfaRoutes* routes_;
  std::size_t lanes_;
  Random* random_;
};

}  // namespace fsmith::sim
