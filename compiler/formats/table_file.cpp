#include "formats/table_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <utility>

#include "formats/code_page.h"
#include "formats/error_list.h"
#include "formats/mark_columns.h"
#include "formats/mistaken_sources.h"
#include "formats/move_list.h"
#include "formats/named_states.h"
#include "formats/nfa_symbols.h"
#include "formats/table_cell.h"
#include "formats/table_grid.h"
#include "formats/table_names.h"
#include "support/escape.h"

namespace fsmith {
namespace {

void decode_cells(std::vector<TableRow>& rows, const SourceText& text, Diagnostics& diagnostics) {
  if (valid_utf8(text.text()) == text.text()) {
    return;
  }
  const char* code_page = likely_code_page(text.text());
  diagnostics.warn(fmt::format("the file is not UTF-8, and is read as {}", code_page),
                   "save it as UTF-8 if that is wrong", Location{text.name()});
  for (TableRow& row : rows) {
    for (TableCell& cell : row.cells) {
      cell.text = plain_cell(from_code_page(cell.text, code_page).value_or(cell.text));
    }
  }
}

class TableReader {
 public:
  TableReader(std::vector<TableRow> rows, const SourceText& text, const ReadOptions& options,
              Diagnostics& diagnostics)
      : text_(text),
        options_(options),
        diagnostics_(diagnostics),
        rows_(std::move(rows)),
        source_(automaton_source(text, options)) {}

  Source run() && {
    read_header();
    for_each_row([&](const TableRow& row) { add_state(row); });
    for_each_row([&](const TableRow& row) { add_moves(row); });
    const std::vector<NfaStateId> starts = chosen_starts(starts_, states_.ids(), options_);
    if (starts.empty()) {
      throw error(rows_[1], 0, "the table has no start state",
                  "put -> or → before its name, or give --start STATE");
    }
    for (const NfaStateId state : starts) {
      builder_.add_start(state, start_kind_of(source_.mode));
    }
    if (!has_accept_) {
      diagnostics_.warn("the table has no accepting state, so it matches nothing",
                        "put * before the name of each", locate(rows_[1], 0));
    }
    source_.nfa = std::move(builder_).build(1);
    return std::move(source_);
  }

 private:
  void read_header() {
    const TableRow& header = rows_.front();
    if (row_head(header.cells.front().text).is_start) {
      throw error(header, 0, "the table has no header", "add a line with the symbols above this");
    }
    LabelWarnings warnings(diagnostics_);
    std::vector<std::string> names;
    std::vector<std::vector<std::string>> columns(header.cells.size());
    for (std::size_t i = 1; i < columns.size(); ++i) {
      const std::string& heading = header.cells[i].text;
      width_ = heading.empty() ? width_ : i + 1;
      if (!heading.empty() && !heads_empty_moves(heading)) {
        columns[i] = parse_cell(text_, header, i, symbols_in_heading);
        add_symbols(names, columns[i], i);
        warn_of_heading(heading, warnings, [&] { return locate(header, i); });
      }
    }
    doubt_headings(columns, names);
    const Alphabet declared(names);
    const bool is_all_bytes = !declared.is_named() && names.size() == kSymbolCount;
    source_.alphabet = names.empty() || is_all_bytes ? Alphabet() : declared;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      labels_.push_back({.has_empty_move = heads_empty_moves(header.cells[i].text)});
      for (const std::string& name : columns[i]) {
        labels_.back().symbols.insert(declared.find(name).value_or(0));
      }
    }
  }

  void doubt_headings(std::span<const std::vector<std::string>> columns,
                      std::span<const std::string> names) const {
    const TableRow& header = rows_.front();
    const bool has_d = std::ranges::count(names, "d") + std::ranges::count(names, "D") != 0;
    for (std::size_t i = 1; i < columns.size(); ++i) {
      const std::string& heading = header.cells[i].text;
      // A heading in quotes, a list and a class each say what they mean.
      if (columns[i].size() != 1 || columns[i].front() != heading) {
        continue;
      }
      const bool is_stray_e =
          (heading == "e" || heading == "E") && !has_d && i > 1 && i + 1 == width_;
      std::string hint;
      if (heading == "?") {
        hint = "if it was an ε that saving lost, write eps";
      } else if (is_stray_e) {
        hint = "if it means the empty move, write eps; if not, put it in double quotes";
      } else if (heads_remarks(heading)) {
        hint =
            "if it holds no moves, remove it, and mark states with -> and *; if it does, put the "
            "name in double quotes";
      } else if (heading.size() > 1 && heading.find_first_of(" =") != std::string::npos) {
        hint = "write the symbol alone, commas between several, or the name in double quotes";
      } else {
        continue;
      }
      diagnostics_.warn(fmt::format("this column is read as the symbol {}", printable(heading)),
                        std::move(hint), locate(header, i));
    }
  }

  void add_symbols(std::vector<std::string>& names, std::span<const std::string> added,
                   std::size_t column) const {
    for (const std::string& name : added) {
      if (std::ranges::find(names, name) != names.end()) {
        throw error(rows_.front(), column,
                    fmt::format("the symbol {} heads two columns", NfaWord{name}.shown()),
                    "merge them");
      }
      if (names.size() == kSymbolCount) {
        throw too_many_symbols("merge equal columns", locate(rows_.front(), column));
      }
      names.push_back(name);
    }
  }

  void check_width(const TableRow& row) const {
    const std::string hint =
        "give each symbol one cell: - for no move, and braces around several states";
    if (row.cells.size() < width_) {
      throw Error(ExitStatus::BadInput,
                  fmt::format("the row has {}, and the header has {}",
                              counted(row.cells.size(), "cell"), width_),
                  hint, text_.locate(row.line, row.line.text.size()));
    }
    for (std::size_t i = 1; i < row.cells.size(); ++i) {
      if (!row.cells[i].text.empty() && (i >= width_ || rows_.front().cells[i].text.empty())) {
        throw error(row, i, "no symbol heads this cell", hint);
      }
    }
  }

  void add_state(const TableRow& row) {
    check_width(row);
    const RowHead head = row_head(row.cells.front().text);
    const std::string name =
        parse_cell(text_, row, 0, [&](std::string_view) { return row_name(head.name); });
    if (name.empty()) {
      throw error(row, 0, "the row names no state", "start it with the state's name");
    }
    if (const std::string& cell = row.cells.front().text;
        cell.ends_with('*') && cell.find('*') < cell.find(head.name)) {
      throw error(row, 0, "stars on both sides of a name may mean italics or an accepting state",
                  "keep one star if the state accepts, and none if it does not");
    }
    const NfaStateId state = builder_.add_state(PatternId{0});
    if (!states_.add(name, state, head)) {
      throw error(row, 0, fmt::format("the state {} has a row already", NfaWord{name}.shown()),
                  "merge the two rows, with braces around several states; head a list of moves "
                  "with from, symbol and to");
    }
    source_.state_names.add(name);
    if (head.is_start) {
      starts_.push_back(state);
    }
    if (head.is_accepting) {
      builder_.add_accept(state, {});
      has_accept_ = true;
    }
  }

  void add_moves(const TableRow& row) {
    const auto from = static_cast<NfaStateId>(&row - &rows_[1]);
    const auto targets = [&](std::string_view cell) { return states_.targets_in(cell); };
    for (std::size_t i = 1; i < width_; ++i) {
      for (const NfaStateId to : parse_cell(text_, row, i, targets)) {
        builder_.add_edge(from, labels_[i].symbols, to);
        if (labels_[i].has_empty_move) {
          builder_.add_empty_move(from, to);
        }
      }
    }
  }

  void for_each_row(const std::function<void(const TableRow&)>& visit) const {
    ErrorList errors;
    for (const TableRow& row : std::span(rows_).subspan(1)) {
      try {
        visit(row);
      } catch (const Error& fault) {
        errors.add(fault);
      }
    }
    errors.throw_if_any();
  }

  [[nodiscard]] Location locate(const TableRow& row, std::size_t column) const {
    return text_.locate(row.line, row.cells[column].offset);
  }

  [[nodiscard]] Error error(const TableRow& row, std::size_t column, std::string message,
                            std::string hint) const {
    return {ExitStatus::BadInput, std::move(message), std::move(hint), locate(row, column)};
  }

  const SourceText& text_;
  const ReadOptions& options_;
  Diagnostics& diagnostics_;
  std::vector<TableRow> rows_;
  Source source_;
  std::size_t width_ = 1;  // Up to the last heading.
  std::vector<MoveLabel> labels_;
  NfaBuilder builder_;
  RowNames states_;
  std::vector<NfaStateId> starts_;
  bool has_accept_ = false;
};

}  // namespace

bool is_table_file(const SourceText& text) {
  for (SourceLine line; text.next_line(line);) {
    std::string_view rest = line.text;
    rest.remove_prefix(std::min(rest.find_first_not_of(" \t|*"), rest.size()));
    const bool has_arrow = rest.starts_with("->") || rest.starts_with("→");
    if (line.number > 1 && has_arrow &&
        row_head(rest).name.find_first_of(" \t|,;") != std::string_view::npos) {
      return true;
    }
  }
  return false;
}

Source read_table_file(const SourceText& text, const ReadOptions& options,
                       Diagnostics& diagnostics) {
  std::vector<TableRow> rows = read_grid(text, diagnostics);
  decode_cells(rows, text, diagnostics);
  if (is_move_list(rows.front())) {
    return source_of(read_move_list(rows, text, diagnostics), text, options, diagnostics);
  }
  fold_mark_columns(rows);
  refuse_failed_formulas(text);
  return TableReader(std::move(rows), text, options, diagnostics).run();
}

}  // namespace fsmith
