// Finds the notation of automata textbooks, which is legal in a regex but means something else.
#pragma once

#include <optional>
#include <string_view>

#include "regex/syntax_tree.h"

namespace fsmith::regex {

// For the first mark such as the + of `(0+1)*`, in a pattern that looks like a textbook's all over.
// The pattern must be well formed.
std::optional<PatternWarning> find_textbook_notation(std::string_view pattern);

}  // namespace fsmith::regex
