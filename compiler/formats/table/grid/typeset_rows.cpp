#include <algorithm>
#include <string>
#include <utility>

#include "formats/common/labels/table_cell.h"
#include "formats/common/plain_text.h"
#include "formats/table/grid/table_split.h"
#include "regex/cursor.h"

namespace fsmith::formats {
namespace {

bool is_latex_row(const SourceLine& line) {
  const std::string_view text = without_blanks(line.text);
  return contains(text, '&') &&
         (text.ends_with("\\\\") || text.ends_with("\\hline") || text.ends_with("\\midrule"));
}

void skip_arguments(regex::Cursor& cursor, unsigned count) {
  for (unsigned depth = 0; count > 0 && !cursor.at_end();) {
    const char byte = cursor.take();
    depth += byte == '{' ? 1 : 0;
    count -= byte == '}' && depth > 0 && --depth == 0 ? 1 : 0;
  }
}

// Takes a command that draws or spans. What a spanning cell holds is kept as text.
bool take_layout(regex::Cursor& cursor, std::string& cell) {
  if (cursor.take_if("\\multicolumn") || cursor.take_if("\\multirow")) {
    skip_arguments(cursor, 2);
    cell += "\\text";
  } else if (cursor.take_if("\\begin{tabular}") || cursor.take_if("\\begin{array}") ||
             cursor.take_if("\\cline") || cursor.take_if("\\cmidrule") || cursor.take_if("\\end")) {
    skip_arguments(cursor, 1);
  } else if (cursor.take_if("\\diagbox") || cursor.take_if("\\backslashbox")) {
    skip_arguments(cursor, 2);
  } else {
    return cursor.take_if("\\hline") || cursor.take_if("\\toprule") ||
           cursor.take_if("\\midrule") || cursor.take_if("\\bottomrule");
  }
  return true;
}

TableRow take_latex_row(regex::Cursor& cursor, const SourceLine& line) {
  TableRow row{line, {{.offset = cursor.offset()}}};
  while (!cursor.at_end() && !cursor.take_if("\\\\")) {
    const std::size_t start = cursor.offset();
    if (cursor.take_if("%")) {
      cursor.skip(cursor.rest().size());
    } else if (cursor.take_if("&")) {
      row.cells.push_back({.offset = cursor.offset()});
    } else if (!take_layout(cursor, row.cells.back().text)) {
      cursor.skip(cursor.sees("\\&") || cursor.sees("\\%") ? 2 : 1);
      row.cells.back().text += cursor.since(start);
    }
  }
  for (TableCell& cell : row.cells) {
    cell.text = plain_cell(without_latex(cell.text));
  }
  return row;
}

std::vector<TableRow> latex_rows(std::span<const SourceLine> lines) {
  std::vector<TableRow> rows;
  for (const SourceLine& line : lines) {
    for (regex::Cursor cursor(line.text); !cursor.at_end();) {
      if (TableRow row = take_latex_row(cursor, line); row.cells.size() > 1) {
        rows.push_back(std::move(row));
      }
    }
  }
  return rows;
}

bool opens_tag(std::string_view text, std::string_view names) {
  return text.size() > 3 && text[0] == '<' && (text[3] == '>' || text[3] == ' ') &&
         is_listed(text.substr(1, 2), names);
}

// A row's place is the line of its `<tr>`, so only the cells on that line have a column.
std::vector<TableRow> html_rows(std::span<const SourceLine> lines) {
  std::vector<TableRow> rows;
  bool spans_corner = false;
  for (const SourceLine& line : lines) {
    const std::string_view text = line.text;
    for (std::size_t at = text.find('<'); at != std::string_view::npos;
         at = text.find('<', at + 1)) {
      if (opens_tag(text.substr(at), " tr ")) {
        rows.push_back({line, std::vector<TableCell>(std::exchange(spans_corner, false) ? 1 : 0)});
      } else if (opens_tag(text.substr(at), " td th ") && !rows.empty()) {
        const std::size_t begin = std::min(text.find('>', at), text.size() - 1) + 1;
        std::size_t end = begin;
        while (end < text.size() && lower_case(text.substr(end, 3)) != "</t" &&
               !opens_tag(text.substr(end), " td th tr ")) {
          ++end;
        }
        std::vector<TableCell>& cells = rows.back().cells;
        spans_corner =
            spans_corner || (cells.empty() &&
                             text.substr(at, begin - at).find("rowspan") != std::string_view::npos);
        cells.push_back({plain_cell(without_markup(text.substr(begin, end - begin))),
                         rows.back().line.number == line.number ? begin : 0});
        at = end - 1;
      }
    }
  }
  return rows;
}

}  // namespace

std::vector<TableRow> typeset_rows(std::span<const SourceLine> lines) {
  if (std::ranges::any_of(lines, is_latex_row)) {
    return latex_rows(lines);
  }
  const auto opens_table = [](const SourceLine& line) {
    return lower_case(without_blanks(line.text).substr(0, 6)) == "<table";
  };
  return std::ranges::any_of(lines, opens_table) ? html_rows(lines) : std::vector<TableRow>();
}

}  // namespace fsmith::formats
