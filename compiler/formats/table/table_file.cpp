#include "formats/table/table_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "formats/common/labels/labels.h"
#include "formats/common/labels/named_states.h"
#include "formats/common/labels/table_cell.h"
#include "formats/common/mistaken_sources.h"
#include "formats/common/plain_text.h"
#include "formats/nfa/nfa_symbols.h"
#include "formats/table/grid/table_grid.h"
#include "formats/table/table_columns.h"
#include "formats/table/table_names.h"
#include "formats/table/table_outputs.h"
#include "support/escape.h"
#include "support/files/transcode.h"

namespace fsmith::formats {
namespace {

// None if the bytes are not valid in the code page.
std::optional<std::string> from_code_page(std::string_view bytes, const char* code_page) {
  Transcoded result = transcode(bytes, code_page);
  return result.is_whole ? std::optional(std::move(result.text)) : std::nullopt;
}

// An East Asian code page in which `bytes` hold the signs of a table, or else the Western one.
const char* likely_code_page(std::string_view bytes) {
  for (const std::string_view sign : {"→", "ε", "λ", "φ"}) {
    for (const char* code_page : {"GBK", "CP932", "CP949", "BIG5"}) {
      if (contains(from_code_page(bytes, code_page).value_or(""), sign)) {
        return code_page;
      }
    }
  }
  return "WINDOWS-1252";
}

// A spreadsheet may have saved the table in a legacy code page, which can only be guessed.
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
  TableReader(Table table, const SourceText& text, const ReadOptions& options,
              Diagnostics& diagnostics)
      : text_(text),
        options_(options),
        diagnostics_(diagnostics),
        rows_(std::move(table.rows)),
        definitions_(std::move(table.definitions)),
        source_(automaton_source(text, options)) {}

  Source run() && {
    const TableRow& header = rows_.front();
    if (header.head().is_start) {
      throw error(header, 0, "the table has no header", "add a line with the symbols above this");
    }
    width_ = std::max<std::size_t>(header.width(), 1);
    const std::span body = std::span(rows_).subspan(1);
    for_each_row(body, [&](const TableRow& row) { add_state(row); });
    const bool has_accepts =
        !accepting_.empty() ||
        std::ranges::count(definitions_, Defined::Accepting, &Definition::what) != 0;
    columns_ = table_columns(
        rows_, [&](std::string_view cell) { return is_edge(cell); }, has_accepts, text_,
        diagnostics_);
    read_symbols();
    for_each_row(body, [&](const TableRow& row) { add_cells(row); });
    add_starts();
    add_accepts();
    source_.nfa = std::move(builder_).build(1);
    if (!outputs_.empty()) {
      outputs_.apply(source_, diagnostics_);
    }
    return std::move(source_);
  }

 private:
  [[nodiscard]] bool is_edge(std::string_view cell) const {
    try {
      std::ignore = states_.targets_in(cell);
      return true;
    } catch (const regex::PatternError&) {
      return false;
    }
  }

  std::vector<NfaStateId> with_defined(Defined role, std::vector<NfaStateId> marked) {
    const auto lookup = [&](const std::string& name) { return states_.targets_in(name); };
    return defined_states(role, std::move(marked), definitions_, lookup, diagnostics_);
  }

  void add_starts() {
    std::vector<NfaStateId> starts =
        chosen_starts(with_defined(Defined::Start, starts_), states_.ids(), options_);
    if (starts.empty() && outputs_.empty()) {
      throw error(rows_[1], 0, "the table has no start state",
                  "put -> or → before its name, or give --start STATE");
    }
    if (starts.empty()) {
      starts.push_back(assumed_start(rows_[1].locate(text_, 0), diagnostics_));
    }
    for (const NfaStateId state : starts) {
      builder_.add_start(state, start_kind_of(source_.mode));
    }
  }

  void add_accepts() {
    const std::vector<NfaStateId> accepting = with_defined(Defined::Accepting, accepting_);
    for (const NfaStateId state : accepting) {
      builder_.add_accept(state, {});
    }
    if (accepting.empty() && outputs_.empty()) {
      diagnostics_.warn("the table has no accepting state, so it matches nothing",
                        "put * before the name of each", rows_[1].locate(text_, 0));
    }
  }

  void read_symbols() {
    const TableRow& header = rows_.front();
    LabelWarnings warnings(diagnostics_);
    std::vector<std::string> names;
    std::vector<std::vector<std::string>> columns(header.cells.size());
    for (std::size_t i = 1; i < columns.size(); ++i) {
      const std::string& heading = columns_[i].name;
      if (columns_[i].has_edges() && !means_empty_edge(heading)) {
        columns[i] = parse_cell(text_, header, i,
                                [&](std::string_view) { return symbols_in_heading(heading); });
        add_symbols(names, columns[i], i);
        warn_of_heading(heading, warnings, [&] { return header.locate(text_, i); });
      }
    }
    doubt_headings(columns, names);
    const Alphabet declared(names);
    const bool is_all_bytes = !declared.is_named() && names.size() == kSymbolCount;
    source_.alphabet = names.empty() || is_all_bytes ? Alphabet() : declared;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      labels_.push_back({.has_empty_edge = means_empty_edge(columns_[i].name)});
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
      const std::string& heading = columns_[i].name;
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
      } else if (heads_remarks(heading) && !heads_output(heading)) {
        hint =
            "if it holds no moves, remove it, and mark states with -> and *; if it does, put the "
            "name in double quotes";
      } else if (heading.size() > 1 && contains_any(heading, " =")) {
        hint = "write the symbol alone, commas between several, or the name in double quotes";
      } else {
        continue;
      }
      diagnostics_.warn(fmt::format("this column is read as the symbol {}", printable(heading)),
                        std::move(hint), header.locate(text_, i));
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
        throw too_many_symbols("merge equal columns", rows_.front().locate(text_, column));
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
                  hint, row.locate(text_, row.cells.size()));
    }
    for (std::size_t i = 1; i < row.cells.size(); ++i) {
      if (!row.cells[i].text.empty() && (i >= width_ || rows_.front().cells[i].text.empty())) {
        throw error(row, i, "no symbol heads this cell", hint);
      }
    }
  }

  void add_state(const TableRow& row) {
    check_width(row);
    const RowHead head = row.head();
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
      accepting_.push_back(state);
    }
  }

  void add_cells(const TableRow& row) {
    const auto from = static_cast<NfaStateId>(&row - &rows_[1]);
    for (std::size_t i = 1; i < width_; ++i) {
      parse_cell(text_, row, i, [&](std::string_view cell) { add_cell(from, i, cell); });
    }
  }

  void add_cell(NfaStateId from, std::size_t index, std::string_view cell) {
    const TableColumn& column = columns_[index];
    if (column.holds == TableColumn::Content::Edges) {
      add_edges(from, index, cell);
    } else if (column.holds == TableColumn::Content::EdgesAndOutputs) {
      const MealyCell parts = mealy_cell(cell);
      add_edges(from, index, parts.targets);
      add_edge_output(from, index, "output", parts);
    } else if (column.holds == TableColumn::Content::Outputs && column.edges != 0) {
      const TableRow& row = rows_[index_of(from) + 1];
      add_edge_output(from, column.edges, column.name, {row.cells[column.edges].text, cell});
    } else if (column.holds == TableColumn::Content::Outputs) {
      outputs_.add_of_state(column.name, cell, from);
    }
  }

  void add_edges(NfaStateId from, std::size_t column, std::string_view cell) {
    for (const NfaStateId to : states_.targets_in(cell)) {
      add_edge(from, column, to);
    }
  }

  void add_edge(NfaStateId from, std::size_t column, NfaStateId to) {
    builder_.add_edge(from, labels_[column].symbols, to);
    if (labels_[column].has_empty_edge) {
      builder_.add_empty_edge(from, to);
    }
  }

  void add_edge_output(NfaStateId from, std::size_t column, const std::string& name,
                       MealyCell cell) {
    if (means_no_edge(cell.targets) && means_no_edge(cell.output)) {
      return;
    }
    const auto add_target = [&](std::string state_name) {
      source_.state_names.add(std::move(state_name));
      return builder_.add_state();
    };
    if (const std::optional<NfaStateId> to = outputs_.target_for(name, cell.output, add_target)) {
      add_edge(from, column, *to);
    }
  }

  [[nodiscard]] Error error(const TableRow& row, std::size_t column, std::string message,
                            std::string hint) const {
    return {ExitStatus::BadInput, std::move(message), std::move(hint), row.locate(text_, column)};
  }

  const SourceText& text_;
  const ReadOptions& options_;
  Diagnostics& diagnostics_;
  std::vector<TableRow> rows_;
  std::vector<Definition> definitions_;
  Source source_;
  std::size_t width_ = 1;  // Up to the last heading.
  std::vector<TableColumn> columns_;
  std::vector<EdgeLabel> labels_;
  NfaBuilder builder_;
  RowNames states_;
  std::vector<NfaStateId> starts_;
  std::vector<NfaStateId> accepting_;
  TableOutputs outputs_;
};

}  // namespace

Table read_table(const SourceText& text, Diagnostics& diagnostics) {
  const std::vector<SourceLine> all = table_lines(text);
  std::vector<SourceLine> lines;
  Definitions definitions;
  for (const SourceLine& line : all) {
    if (!definitions.add(text, line)) {
      lines.push_back(line);
    }
  }
  Table table;
  if (add_edge_lines(text, lines, definitions, diagnostics)) {
    table.rows = std::move(definitions.edges);
    table.rows.insert(table.rows.begin(), {{}, {{"from"}, {"symbol"}, {"to"}}});
  } else {
    table.rows = read_grid(text, lines, diagnostics);
  }
  table.definitions = std::move(definitions.sets);
  decode_cells(table.rows, text, diagnostics);
  return table;
}

Source read_table_file(const SourceText& text, const ReadOptions& options,
                       Diagnostics& diagnostics) {
  Table table = read_table(text, diagnostics);
  if (is_edge_list(table.rows)) {
    return read_edge_list(table.rows, table.definitions, text, options, diagnostics);
  }
  drop_column_before_names(table.rows);
  split_outputs_from_names(table.rows);
  fold_mark_columns(table.rows);
  refuse_failed_formulas(text);
  return TableReader(std::move(table), text, options, diagnostics).run();
}

}  // namespace fsmith::formats
