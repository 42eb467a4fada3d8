// What the parsers of both dialects read alike.
#pragma once

#include <optional>
#include <string_view>

#include "automata/symbol_set.h"
#include "regex/cursor.h"
#include "regex/syntax_tree.h"

namespace fsmith::regex {

// Quantifiers, which all dialects spell alike.
// Takes `*`, `+`, `?`, `{m}`, `{m,}` or `{m,n}`. Before anything else the cursor stays.
std::optional<Bounds> take_bounds(Cursor& cursor);

// The POSIX classes and the letter cases of the C locale, which all dialects share.
// The bytes of `[:name:]`.
std::optional<SymbolSet> posix_class(std::string_view name);

// `symbols` with both cases of each ASCII letter in it.
SymbolSet with_both_cases(SymbolSet symbols);

}  // namespace fsmith::regex
