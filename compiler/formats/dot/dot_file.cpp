#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "formats/common/byte_classes.h"
#include "formats/common/labels/drawing.h"
#include "formats/common/labels/words.h"
#include "formats/common/plain_text.h"
#include "formats/common/reader.h"
#include "formats/dot/dot_label.h"
#include "formats/dot/graph/dialects.h"
#include "formats/dot/graph/dot_graph.h"
#include "formats/table/grid/table_split.h"
#include "support/escape.h"

namespace fsmith::formats {
namespace {

bool is_invisible(const std::string& style) {
  return contains(style, "invis");
}

bool has_no_outline(const DotNode& node) {
  return is_invisible(node.style) || node.shape == "point" || node.shape == "none" ||
         node.shape.starts_with("plain") || node.peripheries == "0" ||
         node.name.starts_with("__start");
}

// The edges that are seen, each in the direction in which it points.
std::vector<DotEdge> edges_of(const DotGraph& graph) {
  std::vector<DotEdge> edges;
  for (DotEdge edge : graph.edges) {
    if (is_invisible(edge.style)) {
      continue;
    }
    if (edge.direction != "back") {
      edges.push_back(edge);
    }
    if (edge.direction == "back" || edge.direction == "both") {
      std::swap(edge.from, edge.to);
      edges.push_back(edge);
    }
  }
  return edges;
}

// The edge that marks a start comes from a node that is no state: no edge enters it, none with a
// symbol leaves it, and it has no outline or is called start.
std::vector<bool> start_markers(const DotGraph& graph, const std::vector<DotEdge>& edges,
                                const ReadOptions& options) {
  std::vector<std::size_t> edges_out(graph.nodes.size());
  for (const DotEdge& edge : edges) {
    ++edges_out[edge.from];
  }
  std::vector<bool> is_marker;
  is_marker.reserve(graph.nodes.size());
  for (const DotNode& node : graph.nodes) {
    const bool is_called_start = lower_case(node.name) == "start" && !node.is_double() &&
                                 edges_out[is_marker.size()] == 1 &&
                                 std::ranges::count(options.starts, node.name) == 0;
    is_marker.push_back(has_no_outline(node) || is_called_start);
  }
  for (const DotEdge& edge : edges) {
    const std::string label = lower_case(without_blanks(edge.label));
    is_marker[edge.to] = false;
    if (!label.empty() && (label != "start" || !has_no_outline(graph.nodes[edge.from]))) {
      is_marker[edge.from] = false;
    }
  }
  return is_marker;
}

// The marks that no alphabet has ever made symbols of. Any other that it lists is a symbol.
bool is_reserved_item(std::string_view item) {
  return names_empty_edge(item) || typed_range(item) || bracketed_class(item) ||
         item == kEverySymbol || item == "<eps>" || item == "epsilon" || item == "lambda";
}

class DotReader {
 public:
  DotReader(const SourceText& text, const ReadOptions& options, Diagnostics& diagnostics)
      : text_(text), options_(options), diagnostics_(diagnostics), warnings_(diagnostics) {}

  Drawing run() && {
    const DotGraph graph = parse_dot(text_);
    check_kind(graph);
    for (const auto read : {read_ragel_graph, read_re2c_graph}) {
      if (std::optional<Drawing> drawing = read(graph, text_, diagnostics_)) {
        return std::move(*drawing);
      }
    }
    graph_name_ = graph.name;
    read_alphabet(graph.alphabet);
    const std::vector<DotEdge> edges = edges_of(graph);
    const std::vector<bool> is_marker = start_markers(graph, edges, options_);
    const std::vector<NfaStateId> states = add_dot_states(
        graph, [&](std::size_t node) { return !is_marker[node]; }, drawing_);
    for (const DotEdge& edge : edges) {
      if (is_marker[edge.from]) {
        drawing_.states[states[edge.to]].is_start = true;
      } else {
        drawing_.edges.push_back({states[edge.from], states[edge.to], read_label(edge)});
      }
    }
    return std::move(drawing_);
  }

 private:
  [[nodiscard]] Location place_of(std::string_view word) const {
    const std::size_t offset = text_.text().find(word);
    return place_at(text_, offset == std::string_view::npos ? 0 : offset);
  }

  void check_kind(const DotGraph& graph) const {
    if (!graph.is_directed) {
      throw Error(ExitStatus::BadInput, "the graph is not directed",
                  "write digraph for graph, and -> for --", place_of("graph"));
    }
    if (graph.is_strict) {
      diagnostics_.warn("a strict graph keeps only one arrow from a state to another",
                        "remove the word strict", place_of("strict"));
    }
    if (std::ranges::any_of(graph.edges, is_invisible, &DotEdge::style)) {
      diagnostics_.note("invisible edges are taken for layout, not for moves");
    }
  }

  void read_alphabet(const std::string& list) {
    const std::vector<LabelItem> items = label_items(list, false);
    if (items.size() == 1 && !items[0].is_quoted &&
        bytes_in_item(items[0].text) == SymbolSet::all() && items[0].text.starts_with('[')) {
      drawing_.alphabet = Alphabet();
      return;
    }
    std::vector<std::string> names;
    for (const LabelItem& item : items) {
      if (names.size() == kSymbolCount || std::ranges::count(names, item.text) != 0) {
        throw Error(ExitStatus::BadInput, "the alphabet repeats a symbol, or has more than 256",
                    "list each symbol once, or remove the attribute", place_of(kDotAlphabet));
      }
      names.push_back(item.text);
      if (!item.is_quoted && !is_reserved_item(item.text)) {
        listed_.insert(item.text);
      }
    }
    if (!names.empty()) {
      drawing_.alphabet = Alphabet(std::move(names));
    }
  }

  // Ranges that read otherwise in a graph that is not from their tool.
  [[nodiscard]] std::optional<SymbolSet> tool_ranges(std::string_view label) const {
    if (graph_name_ == "Automaton" && label == "[-]") {  // From dk.brics.
      return SymbolSet::range('[', ']');
    }
    const bool has_hex = contains(label, "0x") && !drawing_.alphabet;
    return graph_name_ == "re2c" || has_hex ? re2c_ranges(label) : std::nullopt;
  }

  void add_item(const LabelItem& item, DrawnLabel& label, const std::function<Location()>& place) {
    const std::string& text = item.text;
    if (item.is_quoted || listed_.contains(text)) {
      label.add(text);
    } else if (means_empty_edge(text)) {
      label.has_empty_edge = true;
    } else if (text == kEverySymbol) {
      label.has_every_symbol = true;
    } else if (const std::optional<SymbolSet> bytes = bytes_in_item(text)) {
      label.bytes |= *bytes;
      warnings_.add(text, drawing_.alphabet ? std::nullopt : doubt_about_bytes(text), place);
    } else {
      check_symbol(text, place);
      label.add(text);
    }
  }

  void check_symbol(const std::string& text, const std::function<Location()>& place) {
    if (!text.starts_with('[') && text.find('/', 1) != std::string::npos) {
      throw Error(ExitStatus::BadInput,
                  fmt::format("the label '{}' has an output, as in a Mealy machine, which is not "
                              "an acceptor",
                              printable(text)),
                  "remove the outputs; if the slash is part of a symbol, put the symbol in single "
                  "quotes",
                  place());
    }
    if (text.size() > 1 && contains_any(text, " |[")) {
      warnings_.add(text,
                    Doubt{"is read as the name of one symbol",
                          "if it means a choice of symbols, give --split-labels"},
                    place);
    } else if (!drawing_.alphabet) {
      warnings_.add(text, doubt_about_symbol(text, "put it in single quotes"), place);
    }
  }

  DrawnLabel read_label(const DotEdge& edge) {
    const std::string& text = edge.label;
    const std::function<Location()> place = [&] { return place_at(text_, edge.offset); };
    // The names in an alphabet may look like anything.
    const std::string list = drawing_.alphabet ? text : spelled_out(without_math(text));
    DrawnLabel label;
    if (const std::optional<SymbolSet> bytes = tool_ranges(text)) {
      label.bytes = *bytes;
    } else if (const auto items = label_items(list, options_.split_labels); !items.empty()) {
      for (const LabelItem& item : items) {
        add_item(item, label, place);
      }
    } else {
      label.has_empty_edge = true;
      warnings_.add("",
                    Doubt{"of an arrow between two states is read as the empty move",
                          "give each arrow a label; ε is the empty move"},
                    place);
    }
    if (drawing_.alphabet && !label.is_within(*drawing_.alphabet)) {
      throw Error(ExitStatus::BadInput,
                  fmt::format("the label '{}' has a symbol outside the alphabet", printable(text)),
                  "add it to the graph's alphabet attribute, or remove that attribute", place());
    }
    if (!drawing_.alphabet && !label.names.empty() && !std::exchange(has_names_, true)) {
      diagnostics_.note(fmt::format("labels such as '{}' are read as the names of symbols",
                                    printable(label.names.front())));
    }
    return label;
  }

  const SourceText& text_;
  const ReadOptions& options_;
  Diagnostics& diagnostics_;
  LabelWarnings warnings_;
  Drawing drawing_;
  std::string graph_name_;
  std::set<std::string> listed_;  // The bare items of the alphabet.
  bool has_names_ = false;
};

}  // namespace

bool is_dot_file(const SourceText& text) {
  std::string_view rest = without_blanks(text.text());
  while (rest.starts_with("/*") || rest.starts_with("//") || rest.starts_with('#')) {
    const std::size_t end = rest.starts_with("/*") ? rest.find("*/") : rest.find_first_of("\r\n");
    if (end == std::string_view::npos) {
      return false;
    }
    rest = without_blanks(rest.substr(end + (rest[end] == '*' ? 2 : 1)));
  }
  const std::string head = lower_case(rest.substr(0, rest.find_first_of(" \t\r\n{")));
  return (head == "digraph" || head == "strict") && rest.ends_with('}');
}

Source read_dot_file(const SourceText& text, const ReadOptions& options, Diagnostics& diagnostics) {
  return source_of(DotReader(text, options, diagnostics).run(), text, options, diagnostics);
}

}  // namespace fsmith::formats
