// All the frames of a request at once.
#pragma once

#include "frames/frames.h"

namespace fsmith::frames {

inline std::vector<std::string> read_frames(const FrameRequest& request,
                                            const Alphabet& alphabet = {}) {
  std::vector<std::string> frames;
  std::string frame;
  stream_frames(request, alphabet, [&](std::string_view piece, bool ends_frame) {
    frame += piece;
    if (ends_frame) {
      frames.push_back(std::exchange(frame, {}));
    }
  });
  return frames;
}

}  // namespace fsmith::frames
