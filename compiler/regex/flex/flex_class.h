// flex's escapes and classes in square brackets.
#pragma once

#include "automata/symbol_set.h"
#include "regex/cursor.h"

namespace fsmith::regex {

bool ends_flex_line(const Cursor& cursor);

// A byte, or the one that an escape stands for.
Symbol take_flex_byte(Cursor& cursor);

// Starts at the `[`, and takes any `{-}` and `{+}` with their classes too.
SymbolSet take_flex_class(Cursor& cursor, bool ignore_case);

}  // namespace fsmith::regex
