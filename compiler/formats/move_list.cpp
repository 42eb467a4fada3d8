#include "formats/move_list.h"

#include <algorithm>
#include <optional>

#include "formats/error_list.h"
#include "formats/plain_text.h"
#include "formats/table_names.h"
#include "regex/pattern_error.h"

namespace fsmith {
namespace {

constexpr std::size_t kMoveCells = 3;

struct MoveColumns {
  std::size_t symbol = 0;
  std::size_t to = 0;
};

// `Next state`, `next_state` and `next` are the same heading.
std::string heading_word(const TableCell& cell) {
  std::string word = lower_case(cell.text);
  std::erase_if(word, [](char byte) { return byte == ' ' || byte == '_' || byte == '-'; });
  for (const std::string_view noun : {"state", "states", "state(s)", "symbol"}) {
    if (word.ends_with(noun) && word != noun) {
      word.resize(word.size() - noun.size());
    }
  }
  return word;
}

std::optional<MoveColumns> move_columns(const TableRow& header) {
  const std::span<const TableCell> cells = header.cells;
  const auto heads = [&](std::size_t column, std::string_view words) {
    return is_listed(heading_word(cells[column]), words);
  };
  const auto is_filled = [](const TableCell& cell) { return !cell.text.empty(); };
  if (cells.size() < kMoveCells || std::ranges::any_of(cells.subspan(kMoveCells), is_filled) ||
      !heads(0, " from source src state current present ")) {
    return std::nullopt;
  }
  for (const MoveColumns columns : {MoveColumns{1, 2}, MoveColumns{2, 1}}) {
    if (heads(columns.symbol, " symbol input label on read char character letter event ") &&
        heads(columns.to, " to target next new destination dest dst ")) {
      return columns;
    }
  }
  return std::nullopt;
}

DrawnLabel move_label_in(std::string_view cell) {
  if (cell.empty()) {
    throw malformed(0, "the move has no symbol", "write eps for the empty move");
  }
  if (heads_empty_moves(cell)) {
    return {.has_empty_move = true};
  }
  DrawnLabel label;
  for (const std::string& name : symbols_in_heading(cell)) {
    label.add(name);
  }
  return label;
}

class MoveListReader {
 public:
  MoveListReader(const SourceText& text, MoveColumns columns, Diagnostics& diagnostics)
      : text_(text), columns_(columns), warnings_(diagnostics) {}

  // The first column is read first, so that a target such as `{p,q}` can be one state's name.
  Drawing run(std::span<const TableRow> rows) && {
    const auto from = [&](std::string_view cell) { return from_in(cell); };
    std::vector<NfaStateId> sources;
    for (const TableRow& row : rows) {
      const bool repeats = row.cells.front().text.empty() && !sources.empty();
      sources.push_back(repeats ? sources.back() : parse_cell(text_, row, 0, from));
    }
    ErrorList errors;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      try {
        add_moves(sources[i], rows[i]);
      } catch (const Error& fault) {
        errors.add(fault);
      }
    }
    errors.throw_if_any();
    drawing_.how_to_start = "put -> before its name in the first column";
    drawing_.how_to_accept = "put * before the name of each";
    return std::move(drawing_);
  }

 private:
  void add_moves(NfaStateId from, const TableRow& row) {
    if (row.cells.size() == kMoveCells - 1) {
      throw Error(ExitStatus::BadInput, "the move lacks a cell",
                  "write a state, a symbol and a state",
                  text_.locate(row.line, row.line.text.size()));
    }
    for (std::size_t column = kMoveCells; column < row.cells.size(); ++column) {
      if (!row.cells[column].text.empty()) {
        throw Error(ExitStatus::BadInput, "a move has only three cells",
                    "put braces around several states",
                    text_.locate(row.line, row.cells[column].offset));
      }
    }
    const auto targets = [&](std::string_view cell) { return targets_in(cell); };
    for (const NfaStateId to : parse_cell(text_, row, columns_.to, targets)) {
      drawing_.moves.push_back({from, to, parse_cell(text_, row, columns_.symbol, move_label_in)});
      const TableCell& symbol = row.cells[columns_.symbol];
      warn_of_heading(symbol.text, warnings_,
                      [&] { return text_.locate(row.line, symbol.offset); });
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
      if (name.quoted || !means_no_move(name.text)) {
        targets.push_back(state_named(name.text, is_starred));
      }
    }
    return targets;
  }

  NfaStateId state_named(const std::string& name, bool accepts) {
    const auto count = [&](char byte) { return std::ranges::count(name, byte); };
    if (name.empty() || count('{') != count('}') || count('(') != count(')')) {
      throw malformed(0, "the cell names no state", "write a name, and any marks right before it");
    }
    const auto [entry, is_new] = ids_.try_emplace(name);
    if (is_new) {
      entry->second = drawing_.states.add({.key = name, .name = name});
    }
    drawing_.states[entry->second].accepts = drawing_.states[entry->second].accepts || accepts;
    return entry->second;
  }

  const SourceText& text_;
  MoveColumns columns_;
  LabelWarnings warnings_;
  Drawing drawing_;
  StatesByName ids_;
};

}  // namespace

bool is_move_list(const TableRow& header) {
  return move_columns(header).has_value();
}

Drawing read_move_list(std::span<const TableRow> rows, const SourceText& text,
                       Diagnostics& diagnostics) {
  return MoveListReader(text, move_columns(rows.front()).value(), diagnostics).run(rows.subspan(1));
}

}  // namespace fsmith
