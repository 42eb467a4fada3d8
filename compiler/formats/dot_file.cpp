#include "formats/dot_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "formats/byte_classes.h"
#include "formats/dot_graph.h"
#include "formats/dot_label.h"
#include "formats/drawing.h"
#include "formats/plain_text.h"
#include "support/escape.h"

namespace fsmith {
namespace {

bool is_invisible(const std::string& style) {
  return style.find("invis") != std::string::npos;
}

bool has_no_outline(const DotNode& node) {
  return is_invisible(node.style) || node.shape == "point" || node.shape == "none" ||
         node.shape.starts_with("plain") || node.peripheries == "0" ||
         node.name.starts_with("__start");
}

bool is_double(const DotNode& node) {
  return node.shape.starts_with("double") || std::strtol(node.peripheries.c_str(), nullptr, 10) > 1;
}

// The arrows that are seen, each in the direction in which it points.
std::vector<DotEdge> arrows_of(const DotGraph& graph) {
  std::vector<DotEdge> arrows;
  for (DotEdge edge : graph.edges) {
    if (is_invisible(edge.style)) {
      continue;
    }
    if (edge.direction != "back") {
      arrows.push_back(edge);
    }
    if (edge.direction == "back" || edge.direction == "both") {
      std::swap(edge.from, edge.to);
      arrows.push_back(edge);
    }
  }
  return arrows;
}

// A start arrow comes from a node that has no outline and takes part in no move.
std::vector<bool> start_markers(const DotGraph& graph, const std::vector<DotEdge>& arrows) {
  std::vector<bool> is_marker;
  is_marker.reserve(graph.nodes.size());
  for (const DotNode& node : graph.nodes) {
    is_marker.push_back(has_no_outline(node));
  }
  for (const DotEdge& arrow : arrows) {
    const std::string label = lower_case(without_blanks(arrow.label));
    is_marker[arrow.to] = false;
    if (!label.empty() && label != "start") {
      is_marker[arrow.from] = false;
    }
  }
  return is_marker;
}

bool has_output(const LabelItem& item) {
  const std::size_t slash = item.text.find('/', 1);
  return !item.is_quoted && !item.text.starts_with('[') && slash != std::string::npos;
}

class DotReader {
 public:
  DotReader(const SourceText& text, const ReadOptions& options, Diagnostics& diagnostics)
      : text_(text), options_(options), diagnostics_(diagnostics), warnings_(diagnostics) {}

  Drawing run() && {
    const DotGraph graph = parse_dot(text_);
    check_kind(graph);
    read_alphabet(graph.alphabet);
    const std::vector<DotEdge> arrows = arrows_of(graph);
    const std::vector<bool> is_marker = start_markers(graph, arrows);
    std::vector<NfaStateId> states(graph.nodes.size());
    for (std::size_t i = 0; i < graph.nodes.size(); ++i) {
      const DotNode& node = graph.nodes[i];
      if (!is_marker[i]) {
        states[i] =
            drawing_.states.add({.key = node.name, .name = node.label, .accepts = is_double(node)});
      }
    }
    for (const DotEdge& arrow : arrows) {
      if (is_marker[arrow.from]) {
        drawing_.states[states[arrow.to]].is_start = true;
      } else {
        drawing_.moves.push_back({states[arrow.from], states[arrow.to], read_label(arrow.label)});
      }
    }
    drawing_.how_to_start = "draw an arrow to it from a node with shape=point";
    drawing_.how_to_accept = "give a node shape=doublecircle";
    return std::move(drawing_);
  }

 private:
  // The parser keeps no places, so this is where the words first stand after `context`, if they do.
  [[nodiscard]] Location place_of(std::string_view words, std::string_view context = {}) const {
    const std::size_t offset = text_.text().find(words, text_.text().find(context));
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
    if (items.size() == 1 && label_of_items(items).bytes == SymbolSet::all()) {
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
    }
    if (!names.empty()) {
      drawing_.alphabet = Alphabet(std::move(names));
    }
  }

  DrawnLabel read_label(const std::string& text) {
    const std::vector<LabelItem> items = label_items(text, options_.split_labels);
    const auto place = [&] { return place_of(text, "->"); };
    if (items.empty()) {
      warnings_.add("",
                    Doubt{"of an arrow between two states is read as the empty move",
                          "give each arrow a label; ε is the empty move"},
                    place);
      return {.has_empty_move = true};
    }
    if (std::ranges::any_of(items, has_output)) {
      throw Error(ExitStatus::BadInput,
                  fmt::format("the label '{}' has an output, as in a Mealy machine, which is not "
                              "an acceptor",
                              printable(text)),
                  "remove the outputs; if the slash is part of a symbol, put the symbol in single "
                  "quotes",
                  place());
    }
    for (const LabelItem& item : items) {
      if (!item.is_quoted && item.text.size() > 1 && !bracketed_class(item.text) &&
          item.text.find_first_of(" |[") != std::string::npos) {
        warnings_.add(item.text,
                      Doubt{"is read as the name of one symbol",
                            "if it means a choice of symbols, give --split-labels"},
                      place);
      }
    }
    DrawnLabel label = label_of_items(items);
    if (drawing_.alphabet && !is_within(label, *drawing_.alphabet)) {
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

  static bool is_within(const DrawnLabel& label, const Alphabet& alphabet) {
    if (!alphabet.is_named()) {
      return label.names.empty() && alphabet.symbols().contains(label.bytes);
    }
    const auto is_known = [&](const std::string& name) { return alphabet.find(name).has_value(); };
    return std::ranges::all_of(label.names, is_known) &&
           std::ranges::all_of(label.bytes.symbols(),
                               [&](Symbol byte) { return is_known({static_cast<char>(byte)}); });
  }

  const SourceText& text_;
  const ReadOptions& options_;
  Diagnostics& diagnostics_;
  LabelWarnings warnings_;
  Drawing drawing_;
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

}  // namespace fsmith
