// Writes a source's set of matched frames in another format.
#pragma once

#include <string>

#include "driver/lexer_context.h"
#include "driver/stage.h"
#include "formats/common/writer.h"

namespace fsmith::driver {

struct ConvertOptions {
  AutomatonStage stage = AutomatonStage::Nfa;
  formats::WriteOptions write;
  DfaLimits limits;
  ContextRequest context;
};

struct Converted {
  std::string bytes;
  std::size_t states = 0;
};

// Of a lexer it writes the single tokens of one context.
// For a format with one accept set, several patterns are merged, with a warning. So they are
// for a graph of a search, if telling them apart takes too many states.
Converted convert(formats::Source source, const formats::OutputFormat& format,
                  const ConvertOptions& options, Diagnostics& diagnostics);

}  // namespace fsmith::driver
