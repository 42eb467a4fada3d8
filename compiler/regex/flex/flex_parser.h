// Reads a pattern in flex's dialect.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "regex/syntax_tree.h"

namespace fsmith::regex {

using FlexDefinitions = std::map<std::string, std::string_view, std::less<>>;

struct FlexPattern {
  Regex regex;
  bool needs_line_start = false;
  std::size_t length = 0;  // Of its text.
  // Where its `/` or `$` is. The regex is then of no use.
  std::optional<std::size_t> trailing_context;
};

// The pattern ends with its line, or at the first blank outside quotes and brackets, unless that is
// in `(?x:` or `(?#`. Throws PatternError; a fault in a definition is placed where it is used.
FlexPattern parse_flex(std::string_view text, const FlexDefinitions& definitions, bool ignore_case);

}  // namespace fsmith::regex
