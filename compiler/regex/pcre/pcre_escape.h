// PCRE2's backslash escapes.
#pragma once

#include <cstddef>
#include <variant>

#include "regex/code_points.h"
#include "regex/pcre/pcre_scanner.h"

namespace fsmith::regex {

// One character, or a class such as `\d`. Only the first can bound a range or gain other cases.
using Characters = std::variant<CodePoint, CodePointSet>;

// Both start at the backslash. Whether `\12` is a newline or a back-reference depends on how many
// capturing groups have opened before it.
Characters take_escape(PcreScanner& scanner, std::size_t captures);
Characters take_class_escape(PcreScanner& scanner);

}  // namespace fsmith::regex
