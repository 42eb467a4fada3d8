// A table with a row for each edge: from, symbol, to and any outputs.
#pragma once

#include <span>

#include "formats/common/reader.h"
#include "formats/table/table_definitions.h"

namespace fsmith::formats {

bool is_edge_list(std::span<const TableRow> rows);

// `rows` begins with such a header. A state needs no row of its own, and is marked anywhere.
Source read_edge_list(std::span<const TableRow> rows, std::span<const Definition> definitions,
                      const SourceText& text, const ReadOptions& options, Diagnostics& diagnostics);

}  // namespace fsmith::formats
