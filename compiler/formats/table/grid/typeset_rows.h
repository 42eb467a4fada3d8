// The rows of a LaTeX tabular or of an HTML table.
#pragma once

#include <span>
#include <vector>

#include "formats/table/grid/table_grid.h"

namespace fsmith::formats {

// None if the lines hold neither. What stands around the table is left out.
std::vector<TableRow> typeset_rows(std::span<const SourceLine> lines);

}  // namespace fsmith::formats
