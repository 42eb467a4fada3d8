// Splits frames into a lexer's tokens in software, and writes them as they come.
#pragma once

#include "driver/run/streaming.h"
#include "formats/common/source.h"

namespace fsmith::driver {

// The source must be a lexer.
void write_tokens(const formats::Source& source, const frames::FrameRequest& frames,
                  const RunOptions& options, const TextSink& out);

}  // namespace fsmith::driver
