// A DOT file parsed by cgraph, copied into plain values.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/common/labels/drawing.h"
#include "support/files/source_text.h"

namespace fsmith::formats {

// The graph attribute that lists the symbols, in the syntax of an edge's label.
inline constexpr const char* kDotAlphabet = "alphabet";

// Labels are the text that Graphviz shows, with a newline for each break.
struct DotNode {
  std::string name;
  std::string label;
  std::string shape;
  std::string style;
  std::string peripheries;

  [[nodiscard]] bool is_double() const;
};

struct DotEdge {
  std::size_t from = 0;
  std::size_t to = 0;
  std::string label;
  std::string style;
  std::string direction;
  std::size_t offset = 0;  // Of the last edge in its statement.
};

struct DotGraph {
  std::string name;
  bool is_directed = false;
  bool is_strict = false;
  std::string alphabet;
  std::vector<DotNode> nodes;
  std::vector<DotEdge> edges;  // In the order of the file.
};

DotGraph parse_dot(const SourceText& text);

// Adds the nodes that are states to `drawing`. Returns the state of each, by the node's number.
std::vector<NfaStateId> add_dot_states(const DotGraph& graph,
                                       const std::function<bool(std::size_t)>& is_state,
                                       Drawing& drawing);

// A quick pass over DOT for what cgraph does not tell: where things stand, and how many there are.
// The offsets of the `>` of each edge and of the `}` that ends each graph, in rising order.
// Throws if the nodes or edges pass the limits. Any other fault is left to the parser.
std::vector<std::size_t> dot_landmarks(const SourceText& text);

// Between the strings of a DOT file and the text that Graphviz shows for them.
// A string in quotes that is shown as `text`. A newline breaks the line.
std::string dot_string(std::string_view text);

// `\N` stands for `node_name`. An escape that DOT does not know keeps its backslash.
std::string shown_dot_string(std::string_view value, std::string_view node_name);

// For a label in angle brackets: its text without the tags.
std::string shown_html_label(std::string_view value);

}  // namespace fsmith::formats
