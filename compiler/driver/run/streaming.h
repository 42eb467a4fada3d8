// What matching and tokenizing in software share: their options, input and output.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "frames/frames.h"
#include "support/limits.h"

namespace fsmith::driver {

enum class ResultStyle : std::uint8_t { Text, JsonLines };

using TextSink = std::function<void(std::string_view)>;

struct RunOptions {
  ResultStyle style = ResultStyle::Text;
  // These are for lexers.
  std::optional<std::size_t> backup;
  DfaLimits limits;
};

void stream_with_progress(const frames::FrameRequest& frames, const Alphabet& alphabet,
                          const frames::FrameSink& sink);

}  // namespace fsmith::driver
