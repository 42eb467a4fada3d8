// Divides frames among trials: runs of the simulation that each start from random contents.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "sim/model/frame_list.h"
#include "sim/testbench/random.h"

namespace fsmith::sim {

enum class Ending : std::uint8_t {
  LastBeat,   // tlast comes with the last bytes.
  EmptyBeat,  // tlast comes on a further beat that keeps no lane.
  Reset,      // tlast never comes.
};

struct SentFrame {
  std::size_t index = 0;
  FrameView bytes;  // Whole beats, unless the ending is LastBeat or a reset ends a sparse frame.
  Ending ending = Ending::LastBeat;
  bool is_sparse = false;  // Any beat may keep only its low lanes, or none.
  std::uint64_t seed = 0;  // Decides which, and the sidebands.
};

// The frames from one reset to the next. Only the last can end with a reset.
using Episode = std::vector<SentFrame>;

struct Trial {
  std::uint64_t seed = 0;
  // The mean number of beats between changes of pace. If 0, nothing stalls.
  std::size_t pace_beats = 0;
  std::vector<Episode> episodes;
};

// First the earliest frames at full rate, then short trials with resets, then all frames in
// batches, with stalls. There must be at least one frame, and the frames must outlive the trials.
class TrialPlan {
 public:
  TrialPlan(FrameList frames, std::size_t lanes, std::uint64_t seed);

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] Trial trial(std::size_t number) const;

  // How many of the frames have been sent once the trials have run as far as `frame` in `trial`.
  [[nodiscard]] std::size_t frames_reached(std::size_t trial, std::size_t frame) const;

 private:
  [[nodiscard]] SentFrame whole_frame(std::size_t index, Random& random) const;
  [[nodiscard]] Episode batch(std::size_t number, Random& random) const;
  [[nodiscard]] std::vector<Episode> short_episodes(Random& random) const;

  FrameList frames_;
  std::size_t lanes_;
  std::uint64_t seed_;
  std::vector<std::size_t> batch_bounds_;  // Each batch's first frame, then the number of frames.
};

}  // namespace fsmith::sim
