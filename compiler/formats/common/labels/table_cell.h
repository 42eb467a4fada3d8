// What the text in one cell of a transition table says.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace fsmith::formats {

// The first cell of a row.
struct RowHead {
  std::string_view name;
  bool is_start = false;
  bool is_accepting = false;

  [[nodiscard]] bool is_marked() const { return is_start || is_accepting; }
};

RowHead row_head(std::string_view cell);

// The mark that a word such as `start` or `Final?` stands for, if any. It has no name.
RowHead role_named(std::string_view word);

// With plain digits for subscripts and spaces for no-break spaces, and trimmed.
std::string plain_cell(std::string_view text);

// The `p` of `p`, `{p,q}` or `p/0`: a quick look, for telling layouts apart.
std::string first_name_in(std::string_view cell);

// Whether the cell is what stands above the states' names, such as `δ`, `State` or nothing.
bool is_corner_cell(std::string_view cell);

bool means_no_edge(std::string_view cell);

// Whether books use the heading for something other than edges, such as `Final` or `ε-closure`.
bool heads_remarks(std::string_view cell);

}  // namespace fsmith::formats
