#include "formats/table/grid/table_split.h"

#include "formats/common/labels/table_cell.h"
#include "formats/common/labels/words.h"
#include "regex/cursor.h"

namespace fsmith::formats {
namespace {

bool take_bar(regex::Cursor& cursor) {
  return cursor.take_if("|") || cursor.take_if("│") || cursor.take_if("║") || cursor.take_if("┃");
}

std::size_t take_gap(regex::Cursor& cursor) {
  std::size_t width = 0;
  while (cursor.take_if(" ") || cursor.take_if("\u00a0") || take_bar(cursor)) {
    ++width;
  }
  return cursor.take_if("\t") ? width + 2 : width;
}

// Takes nothing unless a set comes next: in braces, or of names in square brackets.
std::string_view take_set(regex::Cursor& cursor) {
  const std::size_t start = cursor.offset();
  if (cursor.sees("{")) {
    const std::size_t end = cursor.rest().find_first_of("{}", 1);
    const bool is_closed = end != std::string_view::npos && cursor.rest()[end] == '}';
    cursor.skip(is_closed ? end + 1 : 0);
  } else if (cursor.sees("[")) {
    const std::string_view rest = cursor.rest();
    const std::size_t end = rest.find_first_of("[]\"\t;|", 1);
    const bool is_closed = end != std::string_view::npos && rest[end] == ']' &&
                           is_bare_name(rest.substr(1, 1)) && rest[end - 1] != ',' &&
                           rest[end - 1] != ' ';
    cursor.skip(is_closed ? end + 1 : 0);
  }
  return cursor.since(start);
}

// Takes nothing unless a field in CSV's quotes comes next.
std::string take_csv_quoted(regex::Cursor& cursor) {
  regex::Cursor ahead = cursor;
  std::string text;
  for (const bool is_open = ahead.take_if("\""); is_open && !ahead.at_end();) {
    if (ahead.take_if("\"") && !ahead.sees("\"")) {
      cursor = ahead;
      return text;
    }
    text += ahead.take();
  }
  return {};
}

}  // namespace

std::vector<TableCell> split_delimited(std::string_view line, char delimiter) {
  const std::string_view stop(&delimiter, 1);
  std::vector<TableCell> cells;
  regex::Cursor cursor(line);
  for (bool has_more = true; has_more; has_more = cursor.take_if(stop)) {
    while (cursor.sees(" ")) {
      cursor.skip(1);
    }
    const std::size_t offset = cursor.offset();
    std::string text = cursor.sees("{") ? std::string(take_set(cursor)) : take_csv_quoted(cursor);
    while (!cursor.at_end() && !cursor.sees(stop)) {
      text += take_set(cursor);
      text += cursor.at_end() || cursor.sees(stop) ? std::string() : std::string(1, cursor.take());
    }
    cells.push_back({plain_cell(without_math(plain_cell(text))), offset});
  }
  return cells;
}

std::vector<TableCell> split_at_bars(std::string_view line) {
  std::vector<TableCell> cells;
  regex::Cursor cursor(line);
  for (bool has_more = true; has_more; has_more = take_bar(cursor)) {
    while (cursor.sees(" ")) {
      cursor.skip(1);
    }
    const std::size_t offset = cursor.offset();
    for (regex::Cursor ahead = cursor; !cursor.at_end() && !take_bar(ahead); ahead = cursor) {
      cursor.skip(cursor.sees("\\|") ? 2 : 1);
    }
    cells.push_back({plain_cell(without_markup(cursor.since(offset))), offset});
  }
  return cells;
}

std::vector<TableCell> split_at_gaps(std::string_view line, std::size_t gap) {
  std::vector<TableCell> cells;
  regex::Cursor cursor(line);
  bool awaits_name = false;
  while (!cursor.at_end()) {
    std::size_t width = 0;
    for (std::size_t more = take_gap(cursor); more != 0; more = take_gap(cursor)) {
      width += more;
    }
    const std::size_t offset = cursor.offset();
    for (regex::Cursor ahead = cursor; !cursor.at_end() && take_gap(ahead) == 0; ahead = cursor) {
      cursor.skip(take_set(cursor).empty() ? 1 : 0);
    }
    const std::string word = plain_cell(without_math(std::string(cursor.since(offset))));
    if (word.empty()) {
      continue;
    }
    const bool continues = !cells.empty() && (width < gap || awaits_name ||
                                              (width == 1 && cells.back().text.ends_with(',')));
    awaits_name = (cells.empty() || awaits_name) && row_head(word).name.empty();
    if (continues) {
      cells.back().text += " " + word;
    } else {
      cells.push_back({word, offset});
    }
  }
  return cells;
}

}  // namespace fsmith::formats
