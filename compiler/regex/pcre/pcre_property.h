// The Unicode properties that PCRE2's `\p` takes.
#pragma once

#include <optional>
#include <string_view>

#include "regex/code_points.h"

namespace fsmith::regex {

// Case, blanks, hyphens and underscores in `name` do not count.
std::optional<CodePointSet> property_named(std::string_view name);

// Whether it is the category of upper-case, lower-case or title-case letters.
bool names_one_case(std::string_view name);

// Whether it is Xwd.
bool names_word_characters(std::string_view name);

}  // namespace fsmith::regex
