#include <utility>

#include "driver/options/option_table.h"

namespace fsmith::driver {

Options frame_options(GivenFrames& given) {
  return {
      texts("--text", "STRING", given.texts, "One frame; may be repeated"),
      text("--input", "FILE", given.input, "The whole file is one frame; - is standard input"),
      text("--lines", "FILE", given.lines, "Each line is a frame, without its line ending"),
      text("--hex", "FILE", given.hex,
           "Each line is a frame in hex; an empty line is an empty frame"),
  };
}

std::optional<frames::FrameRequest> GivenFrames::request() const {
  std::vector<frames::FrameRequest> given;
  if (!texts.empty()) {
    given.push_back({.format = frames::FrameFormat::Text, .texts = texts});
  }
  for (const auto& [format, file] :
       {std::pair(frames::FrameFormat::Whole, input), std::pair(frames::FrameFormat::Lines, lines),
        std::pair(frames::FrameFormat::Hex, hex)}) {
    if (file) {
      given.push_back({.format = format, .file = *file});
    }
  }
  if (given.size() > 1) {
    throw Error(ExitStatus::BadInput, "frames were given in more than one way",
                "use only one of --text, --input, --lines and --hex");
  }
  return given.empty() ? std::nullopt : std::optional(given.front());
}

}  // namespace fsmith::driver
