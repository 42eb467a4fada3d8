#include "formats/table/grid/table_grid.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "formats/common/error_list.h"
#include "formats/common/plain_text.h"
#include "formats/table/grid/table_split.h"
#include "support/escape.h"
#include "support/limits.h"

namespace fsmith::formats {
namespace {

constexpr char kBars = '|';
constexpr char kAligned = ' ';
constexpr char kTypeset = '&';
constexpr std::size_t kWideGap = 2;
constexpr std::size_t kMostAlignedBytes = std::size_t{1} << 14U;

// A line that is blank, a code fence, or drawn of dashes and box pieces.
bool is_decoration(std::string_view line) {
  if (line.starts_with("```")) {
    return true;
  }
  while (!line.empty()) {
    const std::string_view character = line.substr(0, std::max<std::size_t>(1, utf8_length(line)));
    const bool is_box_piece = character >= "─" && character <= "╿";
    if (!is_box_piece && !contains_any(character, " \t-=+:|")) {
      return false;
    }
    line.remove_prefix(character.size());
  }
  return true;
}

std::vector<TableCell> split(std::string_view line, char delimiter) {
  if (delimiter == kAligned) {
    return split_at_gaps(line, 1);
  }
  return delimiter == kBars ? split_at_bars(line) : split_delimited(line, delimiter);
}

std::size_t filled_cells(const TableRow& row) {
  const auto is_filled = [](const TableCell& cell) { return !cell.text.empty(); };
  return static_cast<std::size_t>(std::ranges::count_if(row.cells, is_filled));
}

bool is_split_by(std::string_view line, char delimiter, bool is_csv) {
  const std::vector<TableCell> cells = split(line, delimiter);
  if (cells.size() < 2) {
    return false;
  }
  // Aligned text may have commas in its cells, and one bar after the states.
  if (delimiter == ',' && !is_csv) {
    return line.starts_with('"') || is_corner_cell(cells.front().text) ||
           split_at_gaps(cells.front().text, 1).size() <= 1;
  }
  return delimiter != kBars || cells.size() > 2;
}

char delimiter_of(const SourceText& text, std::span<const SourceLine> lines) {
  const bool is_csv = has_extension(text.name(), " .csv ");
  for (const char delimiter : {'\t', kBars, ';', ','}) {
    const auto is_split = [&](const SourceLine& line) {
      return is_split_by(line.text, delimiter, is_csv);
    };
    const auto count = static_cast<std::size_t>(std::ranges::count_if(lines, is_split));
    const bool is_expected = delimiter == kBars && has_extension(text.name(), " .md .markdown ");
    if (count >= 2 &&
        (is_expected || 2 * count > lines.size() || std::ranges::all_of(lines.last(2), is_split))) {
      return delimiter;
    }
  }
  return kAligned;
}

// Prose below a table has no bars, and is set off from it, unlike a row that lacks its cells.
void drop_closing_prose(std::vector<TableRow>& rows, const SourceText& text,
                        Diagnostics& diagnostics) {
  std::size_t end = rows.size();
  while (end > 0 && rows[end - 1].cells.size() == 1) {
    --end;
  }
  if (end > 0 && end < rows.size() && rows[end].line.number > rows[end - 1].line.number + 1) {
    diagnostics.warn("the text below the table is not read",
                     "only -> and * in the table mark start and accepting states",
                     text.locate(rows[end].line, 0));
    rows.resize(end);
  }
}

// Joins the first column to the second if it holds nothing but marks and titles.
bool join_margin(std::vector<TableRow>& rows) {
  const auto has_margin = [](const TableRow& row) {
    return row.cells.size() > 1 && row.head().name.empty();
  };
  const std::span body(std::ranges::find_if(rows, has_margin), rows.end());
  const auto is_title = [](const TableRow& row) { return filled_cells(row) == 1; };
  if (body.size() < 2 || !std::ranges::all_of(body, has_margin) ||
      !std::all_of(rows.begin(), rows.end() - std::ssize(body), is_title)) {
    return false;
  }
  for (TableRow& row : body) {
    row.cells[1].text.insert(0, row.cells[0].text);
    row.cells.erase(row.cells.begin());
  }
  return true;
}

// The header is above this row: the first that has a mark and an edge, or else the last.
std::size_t sure_state_row(std::span<const TableRow> rows) {
  for (std::size_t i = 1; i < rows.size(); ++i) {
    if (rows[i].head().is_marked() && filled_cells(rows[i]) > 1) {
      return i;
    }
  }
  return rows.size() - 1;
}

std::size_t header_index(std::span<const TableRow> rows) {
  const std::size_t end = sure_state_row(rows);
  const auto has_corner = [&](std::size_t i) {
    const std::string& corner = rows[i].cells.front().text;
    return i < end && is_corner_cell(corner) && filled_cells(rows[i]) > (corner.empty() ? 0 : 1);
  };
  std::optional<std::size_t> as_wide;
  std::optional<std::size_t> filled;
  for (std::size_t i = 0; i < end; ++i) {
    if (has_corner(i) && !has_corner(i + 1)) {
      return i;
    }
    if (filled_cells(rows[i]) > 1) {
      filled = filled.value_or(i);
      as_wide = rows[i].cells.size() == rows[end].cells.size() ? as_wide.value_or(i) : as_wide;
    }
  }
  return as_wide.value_or(filled.value_or(0));
}

// The columns on the screen that a cell covers, the last one excluded.
std::pair<std::size_t, std::size_t> extent(const TableRow& row, const TableCell& cell) {
  const std::size_t begin = count_characters(row.line.text.substr(0, cell.offset));
  return {begin, begin + count_characters(cell.text)};
}

// In aligned text, nothing shows that the header's first cell is empty but its indent or length.
void add_blank_corners(std::vector<TableRow>& rows) {
  const std::size_t end = sure_state_row(rows);
  const std::size_t margin = extent(rows[end], rows[end].cells.front()).second;
  const std::size_t wide_cells = split_at_gaps(rows[end].line.text, kWideGap).size();
  for (std::size_t i = 0; i < end; ++i) {
    TableRow& row = rows[i];
    std::vector<TableCell> wide = split_at_gaps(row.line.text, kWideGap);
    const bool is_short = i == 0 && row.cells.size() + 1 == rows[end].cells.size() &&
                          wide_cells == 1 && !is_corner_cell(row.cells.front().text);
    if (is_short || extent(row, row.cells.front()).first >= margin) {
      if (wide.size() > 1 && row.cells.size() >= rows[end].cells.size()) {
        row.cells = std::move(wide);
      }
      row.cells.insert(row.cells.begin(), TableCell{});
    } else if (wide_cells > 1 && (wide.size() == wide_cells || wide.size() == 1)) {
      row.cells = std::move(wide);
    }
  }
}

// None unless each of the row's cells stands under just one heading.
std::optional<std::vector<TableCell>> cells_by_position(const TableRow& row,
                                                        const TableRow& header) {
  if (std::max(row.line.text.size(), header.line.text.size()) > kMostAlignedBytes) {
    return std::nullopt;
  }
  std::vector<TableCell> cells(header.cells.size(), {.offset = row.line.text.size()});
  for (const TableCell& cell : split_at_gaps(row.line.text, kWideGap)) {
    const auto [begin, end] = extent(row, cell);
    std::vector<std::size_t> above;
    for (std::size_t i = 1; i < cells.size(); ++i) {
      const auto heading = extent(header, header.cells[i]);
      if (heading.first < end && begin < heading.second) {
        above.push_back(i);
      }
    }
    const bool is_head = cells.front().text.empty();
    if (above.size() != (is_head ? 0 : 1) || (!is_head && !cells[above[0]].text.empty())) {
      return std::nullopt;
    }
    cells[is_head ? 0 : above[0]] = cell;
  }
  return cells;
}

void align(TableRow& row, const TableRow& header, const SourceText& text,
           Diagnostics& diagnostics) {
  std::vector<TableCell> wide = split_at_gaps(row.line.text, kWideGap);
  const bool has_gaps = wide.size() > 1;
  if (wide.size() == header.cells.size()) {
    row.cells = std::move(wide);
    return;
  }
  row.cells = split_at_gaps(row.line.text, 1);
  const bool has_word_a_column = row.cells.size() == header.cells.size();
  std::optional<std::vector<TableCell>> placed = cells_by_position(row, header);
  if (!placed || (!has_gaps && row.cells.size() > 1)) {
    return;
  }
  if (has_word_a_column) {
    diagnostics.warn("words one space apart are read as one cell, under the heading above them",
                     "put a set in braces, and two spaces between cells", text.locate(row.line, 0));
  }
  row.cells = std::move(*placed);
}

// In a header of two lines, a heading such as `Output` stands in the upper one alone.
void add_upper_headings(const TableRow& upper, TableRow& header, const TableRow& first) {
  const std::size_t named = header.width();
  const std::size_t width = first.width();
  const std::size_t upper_width = upper.width();
  if (named >= width || upper_width < width - named + 2) {
    return;
  }
  header.cells.resize(std::max(header.cells.size(), width));
  for (std::size_t i = named; i < width; ++i) {
    header.cells[i].text = upper.cells[upper_width - (width - i)].text;
  }
}

}  // namespace

std::size_t TableRow::width() const {
  std::size_t end = cells.size();
  while (end > 0 && cells[end - 1].text.empty()) {
    --end;
  }
  return end;
}

void for_each_row(std::span<const TableRow> rows,
                  const std::function<void(const TableRow&)>& visit) {
  ErrorList errors;
  for (const TableRow& row : rows) {
    try {
      visit(row);
    } catch (const Error& fault) {
      errors.add(fault);
    }
  }
  errors.throw_if_any();
}

std::vector<SourceLine> table_lines(const SourceText& text) {
  std::vector<SourceLine> lines;
  for (SourceLine line; text.next_line(line);) {
    if (lines.size() > kMaxNfaStates || line.text.size() > kMaxListBytes) {
      throw Error(ExitStatus::LimitPassed,
                  fmt::format("the table passes the limit of {} rows of {} bytes", kMaxNfaStates,
                              kMaxListBytes),
                  "split the automaton into smaller ones", text.locate(line, 0));
    }
    if (!is_decoration(line.text)) {
      lines.push_back(line);
    }
  }
  return lines;
}

std::vector<TableRow> read_grid(const SourceText& text, std::span<const SourceLine> lines,
                                Diagnostics& diagnostics) {
  constexpr unsigned kMostMargins = 16;
  std::vector<TableRow> rows = typeset_rows(lines);
  const char delimiter = rows.empty() ? delimiter_of(text, lines) : kTypeset;
  if (delimiter != kTypeset) {
    for (const SourceLine& line : lines) {
      rows.push_back({line, split(line.text, delimiter)});
    }
  }
  std::erase_if(rows, [](const TableRow& row) { return filled_cells(row) == 0; });
  if (delimiter == kBars) {
    drop_closing_prose(rows, text, diagnostics);
  }
  if (rows.size() < 2) {
    throw Error(ExitStatus::BadInput, "a table needs a header and at least one row",
                "write the symbols on one line, and a line for each state below it",
                Location{text.name()});
  }
  if (delimiter == kAligned) {
    add_blank_corners(rows);
  }
  for (unsigned joined = 0; joined < kMostMargins && join_margin(rows);) {
    ++joined;
  }
  const std::span titles = std::span(rows).first(header_index(rows));
  const auto wide = std::ranges::find_if(titles, [](auto& row) { return filled_cells(row) > 1; });
  if (wide != titles.end()) {
    diagnostics.note(fmt::format("line {} is read as a title, and line {} as the table's header",
                                 wide->line.number, rows[titles.size()].line.number));
  }
  if (!titles.empty() && titles.size() + 1 < rows.size()) {
    TableRow upper = titles.back();
    TableRow first = rows[titles.size() + 1];
    if (delimiter == kAligned) {
      upper.cells = split_at_gaps(upper.line.text, kWideGap);
      first.cells = split_at_gaps(first.line.text, kWideGap);
    }
    add_upper_headings(upper, rows[titles.size()], first);
  }
  rows.erase(rows.begin(), rows.begin() + std::ssize(titles));
  for (std::size_t i = 1; delimiter == kAligned && i < rows.size(); ++i) {
    align(rows[i], rows.front(), text, diagnostics);
  }
  return rows;
}

}  // namespace fsmith::formats
