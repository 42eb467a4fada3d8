#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "formats/common/labels/drawing.h"
#include "formats/common/labels/labels.h"
#include "formats/common/labels/named_states.h"
#include "formats/common/labels/words.h"
#include "formats/common/plain_text.h"
#include "formats/table/table_columns.h"
#include "formats/table/table_file.h"
#include "formats/table/table_names.h"
#include "formats/table/table_outputs.h"
#include "regex/pattern_error.h"
#include "support/escape.h"

namespace fsmith::formats {
namespace {

struct EdgeColumns {
  std::size_t from = 0;
  std::size_t symbol = 0;
  std::size_t to = 0;
  std::vector<std::size_t> outputs;
  std::vector<std::size_t> others;
  std::size_t width = 0;  // Up to the last heading.
};

// `Next state`, `next_state` and `next (Q+)` are the same heading.
std::string heading_word(const TableCell& cell) {
  std::string word = lower_case(cell.text.substr(0, cell.text.find(" (")));
  std::erase_if(word, [](char byte) { return byte == ' ' || byte == '_' || byte == '-'; });
  for (const std::string_view noun : {"state", "states", "state(s)", "symbol"}) {
    if (word.ends_with(noun) && word != noun) {
      word.resize(word.size() - noun.size());
    }
  }
  return word;
}

std::optional<EdgeColumns> edge_columns(const TableRow& header) {
  const std::span<const TableCell> cells = header.cells;
  const auto column_headed = [&](std::string_view words) {
    const auto heads = [&](const TableCell& cell) { return is_listed(heading_word(cell), words); };
    return static_cast<std::size_t>(std::ranges::find_if(cells, heads) - cells.begin());
  };
  EdgeColumns columns{
      .from = column_headed(" from source src state current present ps "),
      .symbol = column_headed(" symbol input inputx label on read char character letter event x "),
      .to = column_headed(" to target next new destination dest dst ns "),
      .width = header.width()};
  for (std::size_t i = 0; i < columns.width; ++i) {
    if (i != columns.from && i != columns.symbol && i != columns.to) {
      (heads_output(cells[i].text) ? columns.outputs : columns.others).push_back(i);
    }
  }
  const bool is_whole = std::max({columns.from, columns.symbol, columns.to}) < columns.width;
  return is_whole ? std::optional(columns) : std::nullopt;
}

// Words such as `read` and `next` may also be the symbols of a table with a row for each state.
bool could_be_grid(std::span<const TableRow> body, const EdgeColumns& columns) {
  std::set<std::string_view> rows;
  std::set<std::string> states;
  for (const TableRow& row : body) {
    const std::string_view name = row.head().name;
    rows.insert(name);
    states.insert(first_name_in(name));
  }
  const auto is_edge = [&](std::string_view cell) {
    return means_no_edge(cell) || states.contains(first_name_in(row_head(cell).name));
  };
  return rows.size() == body.size() && std::ranges::all_of(body, [&](const TableRow& row) {
           return is_edge(row.cell(columns.symbol)) && is_edge(row.cell(columns.to));
         });
}

bool has_output_in_label(std::string_view label) {
  const MealyCell parts = mealy_cell(label);
  return contains(label, '/') && !parts.targets.empty() && is_numeral(parts.output);
}

DrawnLabel edge_label_in(std::string_view cell) {
  if (cell.empty()) {
    throw regex::malformed(0, "the move has no symbol", "write eps for the empty move");
  }
  if (means_empty_edge(cell)) {
    return {.has_empty_edge = true};
  }
  DrawnLabel label;
  for (const std::string& name : symbols_in_heading(cell)) {
    label.add(name);
  }
  return label;
}

class EdgeListReader {
 public:
  EdgeListReader(std::span<const TableRow> rows, std::span<const Definition> definitions,
                 const SourceText& text, Diagnostics& diagnostics)
      : header_(rows.front()),
        rows_(rows.subspan(1)),
        definitions_(definitions),
        text_(text),
        diagnostics_(diagnostics),
        columns_(edge_columns(header_).value()),

        warnings_(diagnostics) {}

  Source run(const ReadOptions& options) && {
    check_headings();
    add_sources();
    is_moore_ = std::ranges::all_of(columns_.outputs,
                                    [&](std::size_t column) { return follows_the_state(column); });
    const auto label = [&](const TableRow& row) { return row.cell(columns_.symbol); };
    has_mealy_labels_ = std::ranges::all_of(rows_, has_output_in_label, label);
    for_each_row(rows_, [&](const TableRow& row) { add_edges(row); });
    mark(Defined::Start, &DrawnState::is_start);
    mark(Defined::Accepting, &DrawnState::accepts);
    declare_alphabet();
    drawing_.how_to_start = "add a line such as `Start: q0`, or put -> before its name";
    drawing_.how_to_accept = "add a line such as `Final: q1`, or put * before the name of each";
    drawing_.has_outputs = !outputs_.empty();
    if (drawing_.has_outputs && options.starts.empty() &&
        std::ranges::none_of(drawing_.states, &DrawnState::is_start)) {
      drawing_.states[assumed_start(text_.locate(rows_.front().line, 0), diagnostics_)].is_start =
          true;
    }
    Source source = source_of(drawing_, text_, options, diagnostics_);
    if (drawing_.has_outputs) {
      outputs_.apply(source, diagnostics_);
    }
    return source;
  }

 private:
  void check_headings() const {
    std::set<std::string_view> names;
    for (const std::size_t column : columns_.outputs) {
      if (!names.insert(header_.cell(column)).second) {
        throw repeated_output(header_.cell(column), header_.locate(text_, column));
      }
    }
    for (const std::size_t column : columns_.others) {
      diagnostics_.warn(fmt::format("the column '{}' is not read", printable(header_.cell(column))),
                        "mark states with -> and *, and head an output as in `Output z`",
                        header_.locate(text_, column));
    }
  }

  // These are read first, so that a target such as `{p,q}` can be one state's name.
  void add_sources() {
    const auto from = [&](std::string_view cell) { return from_in(cell); };
    for (const TableRow& row : rows_) {
      const bool repeats = row.cell(columns_.from).empty() && !sources_.empty();
      sources_.push_back(repeats ? sources_.back() : parse_cell(text_, row, columns_.from, from));
    }
    for (const std::string& name : members_of(Defined::States)) {
      if (is_bare_name(name) && name != "...") {
        state_named(name, false);
      }
    }
  }

  [[nodiscard]] std::vector<std::string> members_of(Defined what) const {
    const auto found = std::ranges::find(definitions_, what, &Definition::what);
    return found == definitions_.end() ? std::vector<std::string>() : found->members();
  }

  // A Moore output is the same in all of a state's rows, of which there are several.
  [[nodiscard]] bool follows_the_state(std::size_t column) const {
    std::map<NfaStateId, std::string_view> values;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const std::string_view value = rows_[i].cell(column);
      if (values.try_emplace(sources_[i], value).first->second != value && !value.empty()) {
        return false;
      }
    }
    return values.size() < rows_.size();
  }

  void check_width(const TableRow& row) const {
    if (row.cells.size() == 2) {
      throw Error(ExitStatus::BadInput, "the move lacks a cell",
                  "write a state, a symbol and a state", row.locate(text_, 2));
    }
    for (std::size_t column = columns_.width; column < row.cells.size(); ++column) {
      if (!row.cells[column].text.empty()) {
        throw Error(
            ExitStatus::BadInput,
            columns_.width == 3 ? "a move has only three cells" : "this cell has no heading",
            "put braces around several states", row.locate(text_, column));
      }
    }
  }

  void add_edges(const TableRow& row) {
    check_width(row);
    const NfaStateId from = sources_[static_cast<std::size_t>(&row - rows_.data())];
    std::vector<NfaStateId> targets = parse_cell(
        text_, row, columns_.to, [&](std::string_view cell) { return targets_in(cell); });
    std::string_view symbol = row.cell(columns_.symbol);
    if (has_mealy_labels_) {
      const MealyCell parts = mealy_cell(symbol);
      symbol = parts.targets;
      parse_cell(text_, row, columns_.symbol,
                 [&](std::string_view) { add_output_target("output", parts.output, targets); });
    }
    for (const std::size_t column : columns_.outputs) {
      const std::string& name = header_.cells[column].text;
      parse_cell(text_, row, column, [&](std::string_view value) {
        if (!is_moore_ && !(targets.empty() && means_no_edge(value))) {
          add_output_target(name, value, targets);
        } else if (is_moore_ && (!value.empty() || &row == &rows_.front())) {
          outputs_.add_of_state(name, value, from);
        }
      });
    }
    for (const NfaStateId to : targets) {
      const auto label = [&](std::string_view) { return edge_label_in(symbol); };
      drawing_.edges.push_back({from, to, parse_cell(text_, row, columns_.symbol, label)});
      warn_of_heading(symbol, warnings_, [&] { return row.locate(text_, columns_.symbol); });
    }
  }

  void add_output_target(const std::string& name, std::string_view value,
                         std::vector<NfaStateId>& targets) {
    const auto add_state = [&](const std::string& state) {
      return drawing_.states.add({.key = state, .name = state});
    };
    if (const std::optional<NfaStateId> to = outputs_.target_for(name, value, add_state)) {
      targets.push_back(*to);
    }
  }

  void mark(Defined role, bool DrawnState::*flag) {
    std::vector<NfaStateId> marked;
    for (const NfaStateId state : drawing_.states.ids()) {
      if (drawing_.states[state].*flag) {
        marked.push_back(state);
      }
    }
    const auto lookup = [&](const std::string& value) { return known_states(value); };
    for (const NfaStateId state :
         defined_states(role, marked, definitions_, lookup, diagnostics_)) {
      drawing_.states[state].*flag = true;
    }
  }

  [[nodiscard]] std::vector<NfaStateId> known_states(const std::string& value) const {
    if (const auto whole = ids_.find(row_name(value)); whole != ids_.end()) {
      return {whole->second};
    }
    std::vector<NfaStateId> states;
    for (const CellTarget& target : listed_targets(value)) {
      if (const auto found = ids_.find(target.name.text); found != ids_.end()) {
        states.push_back(found->second);
      } else if (!means_no_edge(target.name.text)) {
        throw regex::malformed(0, fmt::format("the state {} is on no move", target.name.shown()),
                               {});
      }
    }
    return states;
  }

  // Σ may add symbols that no edge takes. If it lacks one, the edges alone give the alphabet.
  void declare_alphabet() {
    const std::vector<std::string> names = members_of(Defined::Symbols);
    if (names.empty() || names.size() > kSymbolCount ||
        std::set(names.begin(), names.end()).size() != names.size()) {
      return;
    }
    const Alphabet alphabet(names);
    const auto fits = [&](const DrawnEdge& edge) { return edge.label.is_within(alphabet); };
    if (!std::ranges::all_of(drawing_.edges, fits)) {
      diagnostics_.warn(
          "the moves use symbols that this line lacks", "add them, or correct the moves",
          std::ranges::find(definitions_, Defined::Symbols, &Definition::what)->where);
    } else if (std::ranges::none_of(names, means_empty_edge)) {
      drawing_.alphabet = alphabet;
    }
  }

  NfaStateId from_in(std::string_view cell) {
    const RowHead head = row_head(cell);
    const NfaStateId state = state_named(row_name(head.name), head.is_accepting);
    drawing_.states[state].is_start = drawing_.states[state].is_start || head.is_start;
    return state;
  }

  std::vector<NfaStateId> targets_in(std::string_view cell) {
    const RowHead head = row_head(cell);
    if (const std::string whole = row_name(head.name); ids_.contains(whole)) {
      return {state_named(whole, head.is_accepting)};
    }
    std::vector<NfaStateId> targets;
    for (const auto& [name, is_starred] : listed_targets(cell)) {
      // A state needs no row here, so a word such as `empty` may be one.
      const bool is_word = lower_case(name.text) != "phi" && is_bare_name(name.text) &&
                           ascii(name.text) == name.text;
      if (name.quoted || is_word || !means_no_edge(name.text)) {
        targets.push_back(state_named(name.text, is_starred));
      }
    }
    return targets;
  }

  NfaStateId state_named(const std::string& name, bool accepts) {
    const auto count = [&](char byte) { return std::ranges::count(name, byte); };
    if (name.empty() || count('{') != count('}') || count('(') != count(')')) {
      throw regex::malformed(0, "the cell names no state",
                             "write a name, and any marks right before it");
    }
    const auto [entry, is_new] = ids_.try_emplace(name);
    if (is_new) {
      entry->second = drawing_.states.add({.key = name, .name = name});
    }
    drawing_.states[entry->second].accepts = drawing_.states[entry->second].accepts || accepts;
    return entry->second;
  }

  const TableRow& header_;
  std::span<const TableRow> rows_;
  std::span<const Definition> definitions_;
  const SourceText& text_;
  Diagnostics& diagnostics_;
  EdgeColumns columns_;
  bool has_mealy_labels_ = false;  // All are such as `0/1`.
  bool is_moore_ = false;
  std::vector<NfaStateId> sources_;  // For each row.
  TableOutputs outputs_;
  LabelWarnings warnings_;
  Drawing drawing_;
  StatesByName ids_;
};

}  // namespace

bool is_edge_list(std::span<const TableRow> rows) {
  const std::optional<EdgeColumns> columns = edge_columns(rows.front());
  return columns && (columns->others.empty() || !could_be_grid(rows.subspan(1), *columns));
}

Source read_edge_list(std::span<const TableRow> rows, std::span<const Definition> definitions,
                      const SourceText& text, const ReadOptions& options,
                      Diagnostics& diagnostics) {
  return EdgeListReader(rows, definitions, text, diagnostics).run(options);
}

}  // namespace fsmith::formats
