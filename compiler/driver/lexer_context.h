// A lexer in one start condition, for the commands that show a single automaton.
#pragma once

#include <optional>
#include <string>

#include "formats/common/source.h"
#include "support/diagnostic.h"

namespace fsmith::driver {

struct ContextRequest {
  std::optional<std::string> condition;  // By default the first.
  bool in_line = false;
};

// Makes a lexer's NFA match the single tokens of that context, and notes if there are others. Any
// other source stays as it is.
formats::Source in_context(formats::Source source, const ContextRequest& request,
                           Diagnostics& diagnostics);

}  // namespace fsmith::driver
