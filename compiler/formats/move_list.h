// A table with a row for each move: from, symbol and to.
#pragma once

#include <span>

#include "formats/drawing.h"
#include "formats/table_grid.h"

namespace fsmith {

bool is_move_list(const TableRow& header);

// `rows` begins with such a header. A state needs no row of its own, and is marked anywhere.
Drawing read_move_list(std::span<const TableRow> rows, const SourceText& text,
                       Diagnostics& diagnostics);

}  // namespace fsmith
