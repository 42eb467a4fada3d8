// Splits one line of a table into cells.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "formats/table/grid/table_grid.h"

namespace fsmith::formats {

// At a comma, semicolon or tab outside CSV's quotes. A set in braces needs no quotes.
std::vector<TableCell> split_delimited(std::string_view line, char delimiter);

// At the bars of Markdown or of a drawn box.
std::vector<TableCell> split_at_bars(std::string_view line);

// At runs of `gap` or more blanks or bars. A set in braces, a list with commas, and a state with
// its marks each stay whole.
std::vector<TableCell> split_at_gaps(std::string_view line, std::size_t gap);

}  // namespace fsmith::formats
