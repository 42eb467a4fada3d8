// Splits one line of a table into cells.
#pragma once

#include <cstddef>
#include <span>
#include <string>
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

// The rows of a LaTeX tabular or of an HTML table.
// None if the lines hold neither. What stands around the table is left out.
std::vector<TableRow> typeset_rows(std::span<const SourceLine> lines);

// The plain text of a cell that is typeset in Markdown, LaTeX or HTML.
// `$\to q_{0}$` is `→ q_0`, and `&rarr; q<sub>0</sub>` is `→ q0`. A command, tag or entity that is
// not known stays, as does all but the escapes of a name in double quotes.
std::string without_markup(std::string_view cell);

// The same for a cell that is known to be LaTeX, with or without dollar signs.
std::string without_latex(std::string_view cell);

// For formats that have no markup of their own: only a cell such as `$q_0$` or `*$q_0$` changes.
std::string without_math(std::string cell);

}  // namespace fsmith::formats
