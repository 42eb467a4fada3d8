// Quantifiers, which all dialects spell alike.
#pragma once

#include <optional>

#include "regex/cursor.h"
#include "regex/syntax_tree.h"

namespace fsmith::regex {

// Takes `*`, `+`, `?`, `{m}`, `{m,}` or `{m,n}`. Before anything else the cursor stays.
std::optional<Bounds> take_bounds(Cursor& cursor);

}  // namespace fsmith::regex
