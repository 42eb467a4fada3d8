// What each column of a transition table holds: moves, an output, or remarks.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/table_grid.h"

namespace fsmith {

struct TableColumn {
  enum class Content : std::uint8_t { Nothing, Moves, MovesAndOutputs, Outputs };

  Content holds = Content::Nothing;
  std::string name;       // The symbols, without words such as `Input`, or the output's name.
  std::size_t moves = 0;  // For a Mealy output, the column whose moves give it.

  [[nodiscard]] bool has_moves() const {
    return holds == Content::Moves || holds == Content::MovesAndOutputs;
  }
};

// One for each cell of the header. `is_move` tells whether a cell names states or no move. A column
// of such cells under a heading that could be a symbol is never taken for anything else.
// `has_accepts` tells whether marks or a definition name the accepting states.
std::vector<TableColumn> table_columns(std::span<const TableRow> rows,
                                       const std::function<bool(std::string_view)>& is_move,
                                       bool has_accepts, const SourceText& text,
                                       Diagnostics& diagnostics);

struct MealyCell {
  std::string_view targets;
  std::string_view output;  // Empty if the cell has none.
};

// `B/0`, `B,0` or `(B, 0)`.
MealyCell mealy_cell(std::string_view cell);

}  // namespace fsmith
