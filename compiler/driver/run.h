// Matches frames in software and writes the results as they come.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "formats/frames.h"
#include "formats/source.h"

namespace fsmith {

enum class ResultStyle : std::uint8_t { Text, JsonLines };

using TextSink = std::function<void(std::string_view)>;

// Memory does not grow with the length of a frame or the number of its matches.
void run(const Source& source, const FrameRequest& frames, ResultStyle style, const TextSink& out);

}  // namespace fsmith
