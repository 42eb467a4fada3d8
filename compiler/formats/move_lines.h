// Moves that are written one to a line with no header, such as `q0 a q1` or `q0 -a-> q1`.
#pragma once

#include <span>

#include "formats/table_definitions.h"

namespace fsmith {

// Adds the lines' moves to `definitions`, and what lines such as `final q1` define. False, with
// nothing added, if the lines are a table with a header.
bool add_move_lines(const SourceText& text, std::span<const SourceLine> lines,
                    Definitions& definitions, Diagnostics& diagnostics);

}  // namespace fsmith
