// Reads a pattern in flex's dialect.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "automata/symbol_set.h"
#include "regex/cursor.h"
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

// flex's escapes and classes in square brackets.
bool ends_flex_line(const Cursor& cursor);

// A byte, or the one that an escape stands for.
Symbol take_flex_byte(Cursor& cursor);

// Starts at the `[`, and takes any `{-}` and `{+}` with their classes too.
SymbolSet take_flex_class(Cursor& cursor, bool ignore_case);

}  // namespace fsmith::regex
