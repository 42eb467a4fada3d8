// Matches frames in software and writes the results as they come.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "formats/frames.h"
#include "formats/source.h"
#include "support/limits.h"

namespace fsmith {

enum class ResultStyle : std::uint8_t { Text, JsonLines };

using TextSink = std::function<void(std::string_view)>;

struct RunOptions {
  ResultStyle style = ResultStyle::Text;
  // These are for lexers.
  std::optional<std::size_t> backup;
  DfaLimits limits;
};

// Memory does not grow with the length of a frame or the number of its matches, except that a lexer
// holds the bytes that it may have to scan again.
void run(const Source& source, const FrameRequest& frames, const RunOptions& options,
         const TextSink& out);

void stream_with_progress(const FrameRequest& frames, const Alphabet& alphabet,
                          const FrameSink& sink);

}  // namespace fsmith
