// Reads a pattern in PCRE2's dialect.
#pragma once

#include <string_view>

#include "regex/syntax_tree.h"

namespace fsmith {

struct RegexFlags {
  bool ignore_case = false;  // i
  bool dot_all = false;      // s
};

// Throws PatternError.
Regex parse_pcre(std::string_view pattern, RegexFlags flags = {});

}  // namespace fsmith
