// PCRE2's backslash escapes.
#pragma once

#include <cstddef>
#include <variant>

#include "automata/symbol_set.h"
#include "regex/cursor.h"

namespace fsmith {

// One character, which can bound a range, or a class such as `\d`, which cannot.
using Characters = std::variant<Symbol, SymbolSet>;

SymbolSet symbols_of(const Characters& characters);

// Both start at the backslash. Whether `\12` is a newline or a back-reference depends on how many
// capturing groups have opened before it.
Characters take_escape(Cursor& cursor, std::size_t captures);
Characters take_class_escape(Cursor& cursor);

}  // namespace fsmith
