// Cuts a table in CSV, TSV, Markdown, LaTeX, HTML or aligned text into a header and rows of cells.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include <functional>
#include "formats/common/labels/table_cell.h"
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

  // Empty if the row lacks it.
  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells.size() ? cells[column].text : std::string_view();
  }
  [[nodiscard]] RowHead head() const { return row_head(cell(0)); }
  // Up to the last cell that is not empty.
  [[nodiscard]] std::size_t width() const;
  // A cell that the row lacks is at the line's end.
  [[nodiscard]] Location locate(const SourceText& text, std::size_t column) const {
    return text.locate(line, column < cells.size() ? cells[column].offset : line.text.size());
  }
};

// All but blank lines and rules.
std::vector<SourceLine> table_lines(const SourceText& text);

// The header, and then at least one row. Titles and empty rows are left out. Each row starts
// with the state and its marks, and may be ragged.
std::vector<TableRow> read_grid(const SourceText& text, std::span<const SourceLine> lines,
                                Diagnostics& diagnostics);

// Visits every row, and then throws the errors of all of them.
void for_each_row(std::span<const TableRow> rows,
                  const std::function<void(const TableRow&)>& visit);

// Gives the PatternError of `parse` the cell's place.
template <class Parse>
auto parse_cell(const SourceText& text, const TableRow& row, std::size_t column, Parse parse) {
  try {
    return parse(row.cell(column));
  } catch (const regex::PatternError& fault) {
    throw fault.at(row.locate(text, column));
  }
}

}  // namespace fsmith::formats
