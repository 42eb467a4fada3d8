// Finds the patterns and automata that match no frame at all.
#pragma once

#include "formats/common/source.h"
#include "support/diagnostic.h"

namespace fsmith::formats {

// One pass over the NFA, which must have no assertions. `start` is shown where a pattern has no
// place of its own. A lexer is left to `warn_of_useless_rules`.
void warn_of_useless_patterns(const Source& source, const Location& start,
                              Diagnostics& diagnostics);

}  // namespace fsmith::formats
