// Reads a pattern in PCRE2's dialect.
#pragma once

#include <string_view>

#include "regex/syntax_tree.h"

namespace fsmith::regex {

struct RegexFlags {
  bool ignore_case = false;  // i
  bool dot_all = false;      // s
  bool multiline = false;    // m
  bool extended = false;     // x
  bool utf = false;          // u
};

// Throws PatternError.
Regex parse_pcre(std::string_view pattern, RegexFlags flags = {});

// `text` as a fixed string. Only `ignore_case` and `utf` count. Throws PatternError.
Regex parse_literal(std::string_view text, RegexFlags flags = {});

}  // namespace fsmith::regex
