#include <algorithm>
#include <set>
#include <span>

#include "formats/common/labels/table_cell.h"
#include "formats/common/plain_text.h"
#include "formats/table/table_columns.h"

namespace fsmith::formats {
namespace {

bool says_yes(std::string_view cell) {
  return is_listed(cell, " yes y true 1 x * ✓ ✔ ");
}

bool says_no(std::string_view cell) {
  return means_no_edge(cell) || is_listed(cell, " no n false 0 ✗ ✘ ");
}

bool holds_answers(std::span<const TableRow> body, std::size_t column) {
  std::set<std::string_view> states;
  for (const TableRow& row : body) {
    states.insert(row.head().name);
  }
  bool has_yes = false;
  bool could_be_edges = true;
  for (const TableRow& row : body) {
    const std::string_view cell = row.cell(column);
    if (!says_yes(cell) && !says_no(cell)) {
      return false;
    }
    has_yes = has_yes || says_yes(cell);
    could_be_edges = could_be_edges && (means_no_edge(cell) || states.contains(cell));
  }
  return has_yes && !could_be_edges;
}

std::size_t uses_of_names(std::span<const TableRow> body, std::size_t column) {
  std::set<std::string_view> names;
  for (const TableRow& row : body) {
    names.insert(row_head(row.cells[column].text).name);
  }
  std::size_t uses = 0;
  for (const TableRow& row : body) {
    for (const TableCell& cell : std::span(row.cells).subspan(2)) {
      uses += names.contains(cell.text) ? 1 : 0;
    }
  }
  return uses;
}

}  // namespace

void drop_column_before_names(std::vector<TableRow>& rows) {
  const std::span<TableRow> body = std::span(rows).subspan(1);
  if (std::ranges::any_of(rows, [](const TableRow& row) { return row.cells.size() < 3; })) {
    return;
  }
  const std::string& heading = rows.front().cells[1].text;
  if (heading.empty() || !(is_corner_cell(heading) || is_listed(heading, " name ")) ||
      uses_of_names(body, 1) <= uses_of_names(body, 0)) {
    return;
  }
  for (TableRow& row : rows) {
    const RowHead head = row.head();
    row.cells[1].text.insert(
        0, std::string(head.is_start ? "->" : "") + (head.is_accepting ? "*" : ""));
    row.cells.erase(row.cells.begin());
  }
}

void split_outputs_from_names(std::vector<TableRow>& rows) {
  const std::span<TableRow> body = std::span(rows).subspan(1);
  for (const TableRow& row : body) {
    const std::string& name = row.cells.front().text;
    if (!contains(name, '/') || name.ends_with('"')) {
      return;
    }
    for (const TableCell& cell : std::span(row.cells).subspan(1)) {
      if (contains(cell.text, '/')) {
        return;
      }
    }
  }
  for (TableRow& row : body) {
    const TableCell whole = row.cells.front();
    const std::size_t slash = whole.text.rfind('/');
    row.cells.front().text = plain_cell(whole.text.substr(0, slash));
    row.cells.insert(row.cells.begin() + 1,
                     {plain_cell(whole.text.substr(slash + 1)), whole.offset});
  }
  rows.front().cells.insert(rows.front().cells.begin() + 1, {"state output"});
}

void fold_mark_columns(std::vector<TableRow>& rows) {
  const std::span<TableRow> body = std::span(rows).subspan(1);
  for (std::size_t column = rows.front().cells.size(); column-- > 1;) {
    const RowHead role = role_named(rows.front().cells[column].text);
    if (!role.is_marked() || !holds_answers(body, column)) {
      continue;
    }
    for (TableRow& row : rows) {
      if (column >= row.cells.size()) {
        continue;
      }
      std::string& state = row.cells.front().text;
      if (says_yes(row.cells[column].text) && (role.is_start || !row_head(state).is_accepting)) {
        state.insert(0, role.is_start ? "->" : "*");
      }
      row.cells.erase(row.cells.begin() + static_cast<std::ptrdiff_t>(column));
    }
  }
}

}  // namespace fsmith::formats
