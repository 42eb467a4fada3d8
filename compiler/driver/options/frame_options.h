// The options that give the frames to match.
#pragma once

#include "frames/frames.h"
#include "support/option.h"

namespace fsmith::driver {

struct GivenFrames {
  Words texts;
  std::optional<std::string> input;
  std::optional<std::string> lines;
  std::optional<std::string> hex;

  // At most one kind of frames may have been given.
  [[nodiscard]] std::optional<frames::FrameRequest> request() const;
};

Options frame_options(GivenFrames& given);

}  // namespace fsmith::driver
