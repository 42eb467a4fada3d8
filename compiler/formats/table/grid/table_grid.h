// Cuts a table in CSV, TSV, Markdown, LaTeX, HTML or aligned text into a header and rows of cells.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "regex/pattern_error.h"
#include "support/diagnostic.h"
#include "support/files/source_text.h"

namespace fsmith::formats {

struct TableCell {
  std::string text;  // Trimmed, and without the quotes or escapes of its file format.
  std::size_t offset = 0;
};

struct TableRow {
  SourceLine line;
  std::vector<TableCell> cells;
};

// All but blank lines and rules.
std::vector<SourceLine> table_lines(const SourceText& text);

// The header, and then at least one row. Titles and empty rows are left out. Each row starts
// with the state and its marks, and may be ragged.
std::vector<TableRow> read_grid(const SourceText& text, std::span<const SourceLine> lines,
                                Diagnostics& diagnostics);

// Gives the PatternError of `parse` the cell's place. A cell that the row lacks is empty.
template <class Parse>
auto parse_cell(const SourceText& text, const TableRow& row, std::size_t column, Parse parse) {
  try {
    return parse(column < row.cells.size() ? row.cells[column].text : std::string_view());
  } catch (const regex::PatternError& fault) {
    const bool exists = column < row.cells.size();
    throw fault.at(text.locate(row.line, exists ? row.cells[column].offset : row.line.text.size()));
  }
}

}  // namespace fsmith::formats
