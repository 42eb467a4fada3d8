// Edges that are written one to a line with no header, such as `q0 a q1` or `q0 -a-> q1`.
#pragma once

#include <span>

#include "formats/table/table_definitions.h"

namespace fsmith::formats {

// Adds the lines' edges to `definitions`, and what lines such as `final q1` define. False, with
// nothing added, if the lines are a table with a header.
bool add_edge_lines(const SourceText& text, std::span<const SourceLine> lines,
                    Definitions& definitions, Diagnostics& diagnostics);

}  // namespace fsmith::formats
