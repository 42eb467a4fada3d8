// What each column of a transition table holds: edges, an output, or remarks.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/table/grid/table_grid.h"

namespace fsmith::formats {

struct TableColumn {
  enum class Content : std::uint8_t { Nothing, Edges, EdgesAndOutputs, Outputs };

  Content holds = Content::Nothing;
  std::string name;       // The symbols, without words such as `Input`, or the output's name.
  std::size_t edges = 0;  // For a Mealy output, the column whose edges give it.

  [[nodiscard]] bool has_edges() const {
    return holds == Content::Edges || holds == Content::EdgesAndOutputs;
  }
};

// One for each cell of the header. `is_edge` tells whether a cell names states or no edge. A column
// of such cells under a heading that could be a symbol is never taken for anything else.
// `has_accepts` tells whether marks or a definition name the accepting states.
std::vector<TableColumn> table_columns(std::span<const TableRow> rows,
                                       const std::function<bool(std::string_view)>& is_edge,
                                       bool has_accepts, const SourceText& text,
                                       Diagnostics& diagnostics);

struct MealyCell {
  std::string_view targets;
  std::string_view output;  // Empty if the cell has none.
};

// `B/0`, `B,0` or `(B, 0)`.
MealyCell mealy_cell(std::string_view cell);

// A table's columns that say which state a row is: its name, and yes or no to `Start` or `Final`.
// Turns each into marks on the rows' states. A column stays if its cells could be states.
void fold_mark_columns(std::vector<TableRow>& rows);

// Removes a first column of row numbers or of subsets, if the edges use the names in the second.
void drop_column_before_names(std::vector<TableRow>& rows);

// Gives the outputs of rows that are all named as `A/0` a column of their own.
void split_outputs_from_names(std::vector<TableRow>& rows);

}  // namespace fsmith::formats
