// PCRE2's classes in square brackets.
#pragma once

#include "automata/symbol_set.h"
#include "regex/cursor.h"

namespace fsmith {

// Starts at the `[`.
SymbolSet take_class(Cursor& cursor, bool ignore_case);

}  // namespace fsmith
