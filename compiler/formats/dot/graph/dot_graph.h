// A DOT file parsed by cgraph, copied into plain values.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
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

}  // namespace fsmith::formats
