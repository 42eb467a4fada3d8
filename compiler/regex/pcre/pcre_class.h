// PCRE2's classes in square brackets.
#pragma once

#include "regex/code_points.h"
#include "regex/pcre/pcre_scanner.h"

namespace fsmith::regex {

// Starts at the `[`.
CodePointSet take_class(PcreScanner& scanner);

// `listed` with the other cases that `flags` give to characters written one by one or as ranges.
CodePointSet with_cases(const CodePointSet& listed, RegexFlags flags);

}  // namespace fsmith::regex
