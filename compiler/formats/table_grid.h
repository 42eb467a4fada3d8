// Cuts a table in CSV, TSV, Markdown or aligned text into its header and rows of cells.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "support/diagnostic.h"
#include "support/source_text.h"

namespace fsmith {

struct TableCell {
  std::string text;  // Trimmed, and without the quotes or escapes of its file format.
  std::size_t offset = 0;
};

struct TableRow {
  SourceLine line;
  std::vector<TableCell> cells;
};

// The header, and then at least one row. Titles, rules and empty rows are left out. Each row starts
// with the state and its marks, and may be ragged.
std::vector<TableRow> read_grid(const SourceText& text, Diagnostics& diagnostics);

}  // namespace fsmith
