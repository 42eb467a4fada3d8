// Matches frames in software and writes the results as they come.
#pragma once

#include "driver/run/streaming.h"
#include "formats/common/source.h"

namespace fsmith::driver {

// Memory does not grow with the length of a frame or the number of its matches, except that a lexer
// holds the bytes that it may have to scan again.
void run(const formats::Source& source, const frames::FrameRequest& frames,
         const RunOptions& options, const TextSink& out);

// Splits frames into a lexer's tokens in software, and writes them as they come.
// The source must be a lexer.
void write_tokens(const formats::Source& source, const frames::FrameRequest& frames,
                  const RunOptions& options, const TextSink& out);

}  // namespace fsmith::driver
