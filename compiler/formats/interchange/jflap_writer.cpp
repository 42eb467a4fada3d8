// Writes an automaton as a JFLAP 7 file, laid out from left to right.
#include <fmt/core.h>

#include <pugixml.hpp>
#include <sstream>
#include <utility>

#include "formats/common/labels/drawn_edges.h"
#include "formats/common/plain_text.h"
#include "formats/common/writer.h"
#include "support/escape.h"

namespace fsmith::formats {
namespace {

// In JFLAP's pixels; its states are 40 across.
constexpr std::size_t kMargin = 100;
constexpr std::size_t kColumnWidth = 180;
constexpr std::size_t kRowHeight = 150;
constexpr std::size_t kStagger = 60;

constexpr int kShortestRange = 4;

using Column = std::vector<NfaStateId>;

// Each column holds the states at one distance from the starts. The unreachable ones come last.
std::vector<Column> columns_of(const Nfa& nfa, IdVector<NfaStateId, bool> is_left) {
  std::vector<Column> columns;
  Column next;
  const auto place = [&](NfaStateId state) {
    if (is_left[state]) {
      is_left[state] = false;
      next.push_back(state);
    }
  };
  for (const Start& start : nfa.starts()) {
    place(start.state);
  }
  while (!next.empty()) {
    columns.push_back(std::exchange(next, {}));
    for (const NfaStateId state : columns.back()) {
      for (const auto& edge : edges_from(nfa, state)) {
        place(edge.first);
      }
    }
  }
  for (const NfaStateId state : nfa.states()) {
    place(state);
  }
  columns.push_back(next);
  return columns;
}

void require_characters(const SymbolSet& symbols) {
  const SymbolSet others = symbols - SymbolSet::range(' ', 0x7f) - SymbolSet::of("\t\n\r");
  if (!others.empty()) {
    throw Error(ExitStatus::BadInput,
                fmt::format("a JFLAP file cannot hold the bytes {}", to_string(others)),
                "write .nfa or .dot, or keep to printable ASCII, as with [ -~] in place of .");
  }
}

// JFLAP reads one range in a label, and takes any `[` for the start of one. A range of one also
// shows that `$` is a symbol.
std::vector<std::string> labels_of(const DrawnLabel& label) {
  require_characters(label.bytes);
  std::vector<std::string> labels(label.has_empty_edge ? 1 : 0);
  for (const auto& [first, last] : label.bytes.ranges()) {
    if (last - first + 1 >= kShortestRange) {
      labels.push_back(fmt::format("[{:c}-{:c}]", first, last));
      continue;
    }
    for (const Symbol symbol : SymbolSet::range(first, last).symbols()) {
      const std::string text(1, static_cast<char>(symbol));
      labels.push_back(text == "[" || doubt_about_symbol(text) ? fmt::format("[{0}-{0}]", text)
                                                               : text);
    }
  }
  return labels;
}

pugi::xml_node add_state(pugi::xml_node automaton, std::size_t id, std::string_view name,
                         std::size_t column, std::size_t row) {
  pugi::xml_node state = automaton.append_child("state");
  state.append_attribute("id") = id;
  state.append_attribute("name") = printable(name).c_str();
  // JFLAP's edges are straight, so they would run through states that stood in a line.
  state.append_child("x").text() = kMargin + column * kColumnWidth + row % 2 * kStagger;
  state.append_child("y").text() =
      kMargin + row * kRowHeight + (column + 1) / 2 % 2 * kStagger + column % 2 * kStagger;
  return state;
}

void add_edge(pugi::xml_node automaton, std::size_t from, NfaStateId to, const std::string& label) {
  pugi::xml_node edge = automaton.append_child("transition");
  edge.append_child("from").text() = from;
  edge.append_child("to").text() = index_of(to);
  pugi::xml_node read = edge.append_child("read");
  if (!label.empty()) {
    read.text() = label.c_str();
  }
}

void add_states(pugi::xml_node automaton, const Source& source,
                const std::vector<Column>& columns) {
  const Nfa& nfa = source.nfa;
  // JFLAP has one initial state, so any other number of them needs a new one.
  const bool has_one_start = nfa.starts().size() == 1;
  if (!has_one_start) {
    add_state(automaton, nfa.state_count(), "start", 0, 0).append_child("initial");
  }
  for (std::size_t column = 0; column < columns.size(); ++column) {
    for (std::size_t row = 0; row < columns[column].size(); ++row) {
      const NfaStateId state = columns[column][row];
      pugi::xml_node element = add_state(automaton, index_of(state), source.state_name(state),
                                         has_one_start ? column : column + 1, row);
      if (has_one_start && column == 0) {
        element.append_child("initial");
      }
      if (!nfa.accepts(state).empty()) {
        element.append_child("final");
      }
    }
  }
  for (const Start& start : nfa.starts().subspan(has_one_start ? 1 : 0)) {
    add_edge(automaton, nfa.state_count(), start.state, "");
  }
}

// The library leaves a carriage return bare, and XML readers turn that into a line feed.
std::string text_of(const pugi::xml_document& document) {
  std::ostringstream stream;
  document.save(stream);
  return replaced(stream.view(), '\r', "&#13;");
}

}  // namespace

std::string write_jflap_file(const Source& source, const WriteOptions& options,
                             Diagnostics& /*diagnostics*/) {
  if (source.alphabet.is_named()) {
    throw Error(ExitStatus::BadInput,
                "a JFLAP file cannot hold named symbols: it reads a label a character at a time",
                "write .nfa, .dot or a table, or give each symbol one ASCII character");
  }
  pugi::xml_document document;
  pugi::xml_node structure = document.append_child("structure");
  structure.append_child("type").text() = "fa";
  const pugi::xml_node automaton = structure.append_child("automaton");
  const IdVector<NfaStateId, bool> drawn = drawn_states(source.nfa, options.dead_state);
  add_states(automaton, source, columns_of(source.nfa, drawn));
  for (const NfaStateId state : source.nfa.states()) {
    for (const auto& [target, label] : edges_from(source.nfa, state)) {
      if (!drawn[target]) {
        continue;
      }
      for (const std::string& text : labels_of(label)) {
        add_edge(automaton, index_of(state), target, text);
      }
    }
  }
  return text_of(document);
}

}  // namespace fsmith::formats
