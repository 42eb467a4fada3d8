#include <fmt/format.h>

#include <set>

#include "automata/symbol_classes.h"
#include "formats/common/labels/labels.h"
#include "formats/common/labels/table_cell.h"
#include "formats/common/labels/words.h"
#include "formats/common/plain_text.h"
#include "formats/common/writer.h"
#include "support/escape.h"

namespace fsmith::formats {
namespace {

using TextRow = std::vector<std::string>;

constexpr std::size_t kMostSingleColumns = 32;

struct Heading {
  std::string text;
  Symbol example = 0;
};

// Writes as \xHH the bytes that could be taken for a border between cells.
std::string hide_borders(std::string_view word, std::string_view borders) {
  std::string hidden;
  for (const char byte : word) {
    const bool is_border = contains(borders, byte);
    hidden += is_border ? "\\x" + to_hex({&byte, 1}) : std::string(1, byte);
  }
  return hidden;
}

// Quotes also keep a spreadsheet from taking a name for a formula.
std::string cell_name(const std::string& name, std::string_view borders) {
  // Arrows, subscripts and box pieces all start with this byte.
  const bool has_signs = contains(name, '\xe2') || plain_cell(name) != name;
  if (is_bare_name(name) && !has_signs && !is_corner_cell(name) && !means_no_edge(name) &&
      !heads_remarks(name) && !doubt_about_symbol(name)) {
    return name;
  }
  return hide_borders(has_signs ? ascii(quoted_name(name)) : quoted_name(name), borders);
}

std::string class_heading(const SymbolSet& members, std::string_view borders) {
  const std::string text = to_string(members);
  return hide_borders(doubt_about_bytes(text) ? hide_borders(text, ",") : text, borders);
}

std::vector<Heading> headings_of(const Source& source, std::string_view borders) {
  const Alphabet& alphabet = source.alphabet;
  std::vector<Heading> headings;
  if (alphabet.is_named() || alphabet.symbols().size() <= kMostSingleColumns) {
    for (const std::string& name : alphabet.names()) {
      headings.push_back({cell_name(name, borders), alphabet.find(name).value_or(0)});
    }
    return headings;
  }
  const std::vector<SymbolSet> labels(source.nfa.labels().begin(), source.nfa.labels().end());
  const SymbolClasses classes(labels, alphabet);
  for (const ClassId id : classes.ids()) {
    const SymbolSet& members = classes.members(id);
    const Symbol example = classes.example(id);
    headings.push_back({members.size() == 1 ? cell_name(symbol_name(example, alphabet), borders)
                                            : class_heading(members, borders),
                        example});
  }
  return headings;
}

std::string set_cell(const std::set<NfaStateId>& states,
                     const IdVector<NfaStateId, std::string>& names) {
  std::string list;
  for (const NfaStateId state : states) {
    list += (list.empty() ? "" : ",") + names[state];
  }
  if (states.empty()) {
    return "∅";
  }
  return states.size() == 1 ? list : "{" + list + "}";
}

std::vector<TextRow> rows_of(const Source& source, std::string_view borders = "|;") {
  const Nfa& nfa = source.nfa;
  const std::vector<Heading> headings = headings_of(source, borders);
  IdVector<NfaStateId, std::string> names;
  bool has_empty_edges = false;
  std::vector<TextRow> rows{{"δ"}};
  for (const NfaStateId state : nfa.states()) {
    names.add(cell_name(source.state_names[state], borders));
    rows.push_back({(nfa.accepts(state).empty() ? "" : "*") + names[state]});
    has_empty_edges = has_empty_edges || !nfa.empty_edges(state).empty();
  }
  for (const Start& start : nfa.starts()) {
    rows[index_of(start.state) + 1].front().insert(0, "→");
  }
  for (const Heading& heading : headings) {
    rows.front().push_back(heading.text);
  }
  if (has_empty_edges) {
    rows.front().emplace_back("ε");
  }
  for (const NfaStateId state : nfa.states()) {
    std::vector<std::set<NfaStateId>> cells(rows.front().size() - 1);
    for (const Edge& edge : nfa.edges(state)) {
      for (std::size_t i = 0; i < headings.size(); ++i) {
        if (nfa.symbols(edge).contains(headings[i].example)) {
          cells[i].insert(edge.target);
        }
      }
    }
    for (const EmptyEdge& edge : nfa.empty_edges(state)) {
      cells.back().insert(edge.target);
    }
    for (const std::set<NfaStateId>& cell : cells) {
      rows[index_of(state) + 1].push_back(set_cell(cell, names));
    }
  }
  return rows;
}

void escape_cells(std::vector<TextRow>& rows, std::string_view special, char escape) {
  for (TextRow& row : rows) {
    for (std::string& cell : row) {
      cell = escaped(cell, special, escape);
    }
  }
}

// The byte-order mark tells a spreadsheet that the arrows are UTF-8.
std::string delimited_table(const Source& source, std::string_view delimiter) {
  std::vector<TextRow> rows = rows_of(source);
  escape_cells(rows, "\"", '"');
  std::string text = "\ufeff";
  for (TextRow& row : rows) {
    for (std::string& cell : row) {
      cell = !contains_any(cell, ",\"{") ? cell : fmt::format("\"{}\"", cell);
    }
    text += fmt::format("{}\n", fmt::join(row, delimiter));
  }
  return text;
}

}  // namespace

std::string write_csv_table(const Source& source, const WriteOptions& /*options*/,
                            Diagnostics& /*diagnostics*/) {
  return delimited_table(source, ",");
}

std::string write_tsv_table(const Source& source, const WriteOptions& /*options*/,
                            Diagnostics& /*diagnostics*/) {
  return delimited_table(source, "\t");
}

std::string write_markdown_table(const Source& source, const WriteOptions& /*options*/,
                                 Diagnostics& /*diagnostics*/) {
  std::vector<TextRow> rows = rows_of(source);
  escape_cells(rows, "\\*_[]<>&`$~", '\\');
  rows.insert(rows.begin() + 1, TextRow(rows.front().size(), "---"));
  pad_columns(rows);
  std::string text;
  for (const TextRow& row : rows) {
    text += fmt::format("| {} |\n", fmt::join(row, " | "));
  }
  return text;
}

std::string write_aligned_table(const Source& source, const WriteOptions& /*options*/,
                                Diagnostics& /*diagnostics*/) {
  std::vector<TextRow> rows = rows_of(source, "|;,{} ");
  pad_columns(rows);
  std::string text;
  for (const TextRow& row : rows) {
    text += without_blanks(fmt::to_string(fmt::join(row, "  ")));
    text += '\n';
  }
  return text;
}

}  // namespace fsmith::formats
