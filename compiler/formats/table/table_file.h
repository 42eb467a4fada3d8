// Transition tables, as docs/automata-formats.md describes them.
#pragma once

#include <vector>

#include "formats/common/reader.h"
#include "formats/table/table_definitions.h"

namespace fsmith::formats {

struct Table {
  std::vector<TableRow> rows;  // The header first. Edges without one get one that is on no line.
  std::vector<Definition> definitions;
};

// The cells of a table in any layout, before they are given a meaning.
Table read_table(const SourceText& text, Diagnostics& diagnostics);

// The NFA's states are the rows, in order, and the alphabet is the header.
Reader read_table_file;

}  // namespace fsmith::formats
