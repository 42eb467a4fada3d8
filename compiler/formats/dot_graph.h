// A DOT file parsed by cgraph, copied into plain values.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "support/source_text.h"

namespace fsmith {

// The graph attribute that lists the symbols, in the syntax of an edge's label.
inline constexpr const char* kDotAlphabet = "alphabet";

// Labels are the text that Graphviz shows, with a newline for each break.
struct DotNode {
  std::string name;
  std::string label;
  std::string shape;
  std::string style;
  std::string peripheries;
};

struct DotEdge {
  std::size_t from = 0;
  std::size_t to = 0;
  std::string label;
  std::string style;
  std::string direction;
};

struct DotGraph {
  bool is_directed = false;
  bool is_strict = false;
  std::string alphabet;
  std::vector<DotNode> nodes;
  std::vector<DotEdge> edges;
};

DotGraph parse_dot(const SourceText& text);

}  // namespace fsmith
