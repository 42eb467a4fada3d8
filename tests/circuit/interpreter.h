// Clocks a circuit description directly, so that a test can try thousands of circuits.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "circuit/ir/circuit.h"

namespace fsmith::test {

// The numbers of the set bits of each output beat of a frame.
using FrameBeats = std::vector<std::vector<std::size_t>>;

struct Traffic {
  std::vector<std::string> frames;
  bool close_with_empty_beats = false;  // Where a frame fills its last beat.
  bool stalls = false;
  std::uint32_t seed = 0;
  bool is_sparse = false;  // Any beat keeps any number of low lanes.
};

struct Interpretation {
  std::vector<FrameBeats> frames;
  std::size_t clocks = 0;  // Until the last output beat was taken.
  // With tuser, for each output beat of each frame: how many input beats of that frame followed the
  // one whose tuser it has.
  std::vector<std::vector<std::size_t>> origins;
};

// Starts from random register contents with a reset of one clock, and drives junk wherever the
// ports allow it.
Interpretation interpret(const circuit::Circuit& circuit, const Traffic& traffic);

// The input beats that a frame takes.
std::size_t beat_count(std::size_t bytes, std::size_t lanes, bool close_with_empty_beat);

}  // namespace fsmith::test
