// Transition tables, as docs/automata-formats.md describes them.
#pragma once

#include <span>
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

// A table with a row for each edge: from, symbol, to and any outputs.
bool is_edge_list(std::span<const TableRow> rows);

// `rows` begins with such a header. A state needs no row of its own, and is marked anywhere.
Source read_edge_list(std::span<const TableRow> rows, std::span<const Definition> definitions,
                      const SourceText& text, const ReadOptions& options, Diagnostics& diagnostics);

// Edges that are written one to a line with no header, such as `q0 a q1` or `q0 -a-> q1`.
// Adds the lines' edges to `definitions`, and what lines such as `final q1` define. False, with
// nothing added, if the lines are a table with a header.
bool add_edge_lines(const SourceText& text, std::span<const SourceLine> lines,
                    Definitions& definitions, Diagnostics& diagnostics);

}  // namespace fsmith::formats
