#include "formats/table/table_columns.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <set>
#include <utility>

#include "formats/common/labels/labels.h"
#include "formats/common/labels/table_cell.h"
#include "formats/common/plain_text.h"
#include "formats/table/table_outputs.h"
#include "support/escape.h"

namespace fsmith::formats {
namespace {

using Content = TableColumn::Content;

// A heading such as `Input 0`, `x=0` or `Next state (x = 0)`, cut before its symbol.
struct Worded {
  std::string lead;  // Empty if the heading is none of these.
  std::string symbol;
};

Worded worded_heading(std::string_view heading) {
  const std::size_t open = heading.find('(');
  const bool is_enclosed = open != std::string_view::npos && open > 0 && heading.ends_with(')');
  heading.remove_suffix(is_enclosed ? 1 : 0);
  const std::size_t cut = heading.find_last_of(" =(:");
  if (cut == std::string_view::npos || cut + 1 == heading.size() ||
      std::isalpha(static_cast<unsigned char>(heading.front())) == 0) {
    return {};
  }
  std::string lead = lower_case(heading.substr(0, cut + 1));
  const bool is_known = contains(lead, '=') ||
                        is_listed(lead.substr(0, lead.find_first_of(" (:")),
                                  " input next ns on symbol read when if for with ") ||
                        heads_output(lead);
  std::erase(lead, ' ');
  const std::string_view symbol = heading.substr(cut + 1);
  return is_known && !lead.ends_with(',') && !is_corner_cell(symbol)
             ? Worded{lead, std::string(symbol)}
             : Worded{};
}

// These name sets of states, so their cells would pass for edges.
bool heads_sets(const std::string& heading) {
  const std::string lower = lower_case(heading);
  return !heading.starts_with('"') &&
         (lower.ends_with("-closure") || lower.ends_with(" closure") || lower == "eclose" ||
          lower == "ε*" || lower == "λ*" || contains(lower, "nfa state"));
}

class ColumnSorter {
 public:
  ColumnSorter(std::span<const TableRow> rows, const std::function<bool(std::string_view)>& is_edge,
               const SourceText& text, Diagnostics& diagnostics)
      : header_(rows.front()),
        body_(rows.subspan(1)),
        is_edge_(is_edge),
        text_(text),
        diagnostics_(diagnostics),
        columns_(header_.cells.size()) {}

  std::vector<TableColumn> run(bool has_accepts) && {
    for (std::size_t i = 1; i < columns_.size(); ++i) {
      if (!heading(i).empty()) {
        columns_[i] = {holding(i), heading(i)};
      }
    }
    settle_unnamed_outputs(has_accepts);
    const bool is_worded = drop_shared_lead();
    pair_repeated_headings();
    pair_outputs(is_worded);
    pair_interleaved_outputs();
    for (std::size_t i = 1; i < columns_.size(); ++i) {
      refuse_repeated_output(i);
      doubt(i);
    }
    return std::move(columns_);
  }

 private:
  [[nodiscard]] const std::string& heading(std::size_t column) const {
    return header_.cells[column].text;
  }

  template <class Test>
  [[nodiscard]] bool all_cells(std::size_t column, Test test) const {
    return std::ranges::all_of(body_, [&](const TableRow& row) { return test(row.cell(column)); });
  }

  [[nodiscard]] Content holding(std::size_t column) const {
    const std::string& name = heading(column);
    const bool is_phrase = !name.starts_with('"') && contains_any(name, " (/");
    if (heads_sets(name)) {
      return Content::Nothing;
    }
    if (all_cells(column, is_edge_)) {
      return is_phrase && heads_output(name) && all_cells(column, is_bits) ? Content::Outputs
                                                                           : Content::Edges;
    }
    const auto has_no_state = [&](std::string_view cell) {
      return means_no_edge(cell) || !is_edge_(cell);
    };
    const auto has_no_output = [&](std::string_view cell) {
      const MealyCell parts = mealy_cell(cell);
      return is_edge_(cell) || parts.output.empty() || !is_edge_(parts.targets) ||
             (!contains(cell, '/') && !is_bits(parts.output));
    };
    if (!all_cells(column, has_no_output)) {
      return Content::EdgesAndOutputs;
    }
    // A misspelt state must stay an error, so a column with any state in it needs a sure heading.
    const bool lacks_states = all_cells(column, has_no_state);
    if ((heads_output(name) && (name.size() > 1 || lacks_states)) ||
        (name.size() > 1 && lacks_states && all_cells(column, is_bits) &&
         !is_symbol_heading(name))) {
      return Content::Outputs;
    }
    const bool is_remark =
        is_listed(name,
                  " description comment comments note notes meaning remark remarks subset ") ||
        (is_phrase && lacks_states && !contains(name, ',') && !is_symbol_heading(name));
    return is_remark ? Content::Nothing : Content::Edges;
  }

  static bool is_symbol_heading(const std::string& name) {
    return !worded_heading(name).lead.empty() || name.starts_with("δ(") || is_bits(name) ||
           means_empty_edge(name) || name.starts_with('[');
  }

  static bool has_outputs(const TableColumn& column) {
    return column.holds == Content::Outputs || column.holds == Content::EdgesAndOutputs;
  }

  [[nodiscard]] bool is_unnamed_output(std::size_t column) const {
    return columns_[column].holds == Content::Outputs && !heads_output(heading(column));
  }

  // Bits under any other heading may be state codes or remarks, so they are only a last resort.
  void settle_unnamed_outputs(bool has_accepts) {
    for (std::size_t i = 1; i < columns_.size(); ++i) {
      has_accepts = has_accepts || (has_outputs(columns_[i]) && !is_unnamed_output(i));
    }
    const auto is_one_bit = [](std::string_view cell) { return cell.size() == 1; };
    for (std::size_t i = 1; i < columns_.size(); ++i) {
      if (is_unnamed_output(i) && (has_accepts || !all_cells(i, is_one_bit))) {
        columns_[i].holds = Content::Nothing;
      }
    }
  }

  // `coin=5` is a good name for a symbol, unless the table is a machine with outputs.
  [[nodiscard]] bool is_whole_name(const Worded& parts) const {
    const std::string name = parts.lead.substr(0, parts.lead.find('='));
    const bool is_input = name.size() == 1 || is_listed(name, " in input symbol ");
    return parts.lead.ends_with('=') && !contains(name, '(') && !name.starts_with("next") &&
           (!is_input || parts.symbol.size() != 1) && std::ranges::none_of(columns_, has_outputs);
  }

  // Only a lead that all symbols share is dropped, so `on hook` beside `off hook` stays whole.
  bool drop_shared_lead() {
    std::set<std::string> leads;
    for (const TableColumn& column : columns_) {
      if (column.has_edges() && !means_empty_edge(column.name) && !heads_output(column.name)) {
        const Worded parts = worded_heading(column.name);
        const bool is_repeated = std::ranges::count(columns_, column.name, &TableColumn::name) > 1;
        leads.insert(!is_repeated && is_whole_name(parts) ? "" : parts.lead);
      }
    }
    if (leads.size() != 1 || leads.contains("")) {
      return false;
    }
    for (TableColumn& column : columns_) {
      if (const Worded parts = worded_heading(column.name);
          column.has_edges() && leads.contains(parts.lead)) {
        column.name = parts.symbol;
      }
    }
    return true;
  }

  // Under `Next state` and `Output`, each symbol heads two columns.
  void pair_repeated_headings() {
    std::map<std::string, std::pair<std::size_t, std::size_t>> first_and_repeats;
    for (std::size_t i = 1; i < columns_.size(); ++i) {
      auto& [first, repeats] = first_and_repeats.try_emplace(heading(i), i, 0).first->second;
      const auto is_value = [&](std::string_view cell) {
        return is_bits(cell) || means_no_edge(cell) || !is_edge_(cell);
      };
      if (first != i && columns_[first].has_edges() && all_cells(i, is_value) &&
          !all_cells(i, means_no_edge)) {
        ++repeats;
        columns_[i] = {Content::Outputs,
                       repeats == 1 ? "output" : fmt::format("output {}", repeats), first};
      }
    }
  }

  // `Output (x=0)` belongs to the edges on 0. So does `Output 0`, but only beside `Next 0`.
  void pair_outputs(bool is_worded) {
    std::map<std::string, std::vector<std::pair<std::size_t, std::size_t>>> pairs;
    for (std::size_t i = 1; i < columns_.size(); ++i) {
      const Worded parts = worded_heading(columns_[i].name);
      const auto edges = std::ranges::find_if(columns_, [&](const TableColumn& column) {
        return column.has_edges() && column.name == parts.symbol;
      });
      if (columns_[i].holds == Content::Outputs && edges != columns_.end() &&
          (is_worded || contains_any(parts.lead, "=("))) {
        pairs[parts.lead].emplace_back(i, edges - columns_.begin());
      }
    }
    for (const auto& [lead, group] : pairs) {
      const bool is_whole =
          std::ssize(group) == std::ranges::count_if(columns_, &TableColumn::has_edges);
      if (!is_whole && !lead.ends_with('=')) {
        continue;
      }
      const std::string& first = heading(group.front().first);
      const std::string_view words = without_blanks(
          std::string_view(first).substr(0, std::min(first.find('='), first.find_last_of(" ("))));
      const std::string name(without_blanks(words.substr(0, words.find_first_of("(,"))));
      for (const auto& [column, edges] : group) {
        columns_[column] = {Content::Outputs, name, edges};
      }
    }
  }

  // In `0, out, 1, out`, each symbol is followed by the output of its edges.
  void pair_interleaved_outputs() {
    std::map<std::string, std::map<std::size_t, std::size_t>> after_edges;
    std::size_t edges = 0;
    for (std::size_t i = 1; i < columns_.size(); ++i) {
      if (columns_[i].has_edges()) {
        edges = i;
      } else if (columns_[i].holds == Content::Outputs && columns_[i].edges == 0 && edges != 0) {
        after_edges[columns_[i].name].emplace(edges, i);
      }
    }
    const auto symbols = std::ranges::count_if(columns_, &TableColumn::has_edges);
    for (const auto& [name, group] : after_edges) {
      for (const auto& [owner, column] : group) {
        columns_[column].edges = symbols > 1 && std::ssize(group) == symbols ? owner : 0;
      }
    }
  }

  // Outputs of one name are one pattern, which only different symbols may share.
  void refuse_repeated_output(std::size_t column) const {
    const TableColumn& one = columns_[column];
    const auto clashes = [&](const TableColumn& other) {
      return &other != &one && has_outputs(other) &&
             one.name == (other.has_edges() ? "output" : other.name) &&
             (one.edges == 0 || one.edges == other.edges);
    };
    if (one.holds == Content::Outputs && std::ranges::any_of(columns_, clashes)) {
      throw repeated_output(one.name, header_.locate(text_, column));
    }
  }

  void doubt(std::size_t column) const {
    const std::string& name = heading(column);
    const auto has_edges = [](std::span<const TableColumn> part) {
      return std::ranges::any_of(part, &TableColumn::has_edges);
    };
    const std::span all(columns_);
    if (all[column].holds == Content::Outputs && all[column].edges == 0 &&
        (is_unnamed_output(column) ||
         (has_edges(all.first(column)) && has_edges(all.subspan(column))))) {
      diagnostics_.warn(
          fmt::format("the column '{}' is read as an output of each state", printable(name)),
          "if so, put it last, headed as in `Output z`; write a move's output as in B/1",
          header_.locate(text_, column));
    }
    if (columns_[column].holds == Content::Nothing && !name.empty()) {
      diagnostics_.warn(fmt::format("the column '{}' is not read", printable(name)),
                        "put a symbol in double quotes, and head an output as in `Output z`",
                        header_.locate(text_, column));
    }
    const bool follows_bits = column > 2 && is_bits(columns_[1].name) &&
                              is_bits(columns_[2].name) &&
                              std::isalpha(static_cast<unsigned char>(name[0])) != 0;
    const bool follows_letter = name.size() == 1 && heading(column - 1).size() == 1 &&
                                heading(column - 1)[0] + 1 == name[0];
    if (columns_[column].holds == Content::Edges && columns_[column].name == name &&
        !means_empty_edge(name) &&
        (is_listed(name, " output out ") ||
         ((follows_bits || (heads_output(name) && !follows_letter)) &&
          all_cells(column, is_bits)))) {
      diagnostics_.warn(
          fmt::format("this column is read as the symbol {}, but may be an output",
                      printable(name)),
          "head an output with two words, as in `Output z`; put a symbol in double quotes",
          header_.locate(text_, column));
    }
  }

  const TableRow& header_;
  std::span<const TableRow> body_;
  const std::function<bool(std::string_view)>& is_edge_;
  const SourceText& text_;
  Diagnostics& diagnostics_;
  std::vector<TableColumn> columns_;
};

}  // namespace

std::vector<TableColumn> table_columns(std::span<const TableRow> rows,
                                       const std::function<bool(std::string_view)>& is_edge,
                                       bool has_accepts, const SourceText& text,
                                       Diagnostics& diagnostics) {
  return ColumnSorter(rows, is_edge, text, diagnostics).run(has_accepts);
}

MealyCell mealy_cell(std::string_view cell) {
  cell = unwrapped(cell, '(', ')');
  const std::size_t slash = cell.find('/');
  const std::size_t cut =
      slash != std::string_view::npos ? slash : split_outside_brackets(cell, ",").front().size();
  return {without_blanks(cell.substr(0, cut)),
          without_blanks(cell.substr(std::min(cut + 1, cell.size())))};
}

}  // namespace fsmith::formats
