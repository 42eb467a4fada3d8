// Finds a lexer's rules that no input can make a token of.
#pragma once

#include "formats/common/source.h"
#include "support/diagnostic.h"

namespace fsmith::formats {

// A start condition that is never entered gets one warning for all its rules.
void warn_of_useless_rules(const Source& source, Diagnostics& diagnostics);

}  // namespace fsmith::formats
