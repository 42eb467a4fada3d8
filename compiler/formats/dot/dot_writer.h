// Writes an automaton as a Graphviz graph, to be drawn or read back.
#pragma once

#include <string>

#include "formats/common/source.h"

namespace fsmith::formats {

struct DotOptions {
  // Whether to draw the states that do not accept and have no edge to another state. A start state
  // is always drawn.
  bool dead_state = false;
  std::string id_prefix;  // Keeps the ids of several pictures on one page apart.
};

// The `id` of a state's node, `<prefix>s3`. In SVG it is the id of the node's group.
std::string dot_node_id(const DotOptions& options, NfaStateId state);

// The `id` of the one drawn edge that stands for all between two states, `<prefix>e3_5`.
std::string dot_edge_id(const DotOptions& options, NfaStateId from, NfaStateId to);

// Draws any source. What a graph cannot say, such as which pattern a state accepts, is shown in
// words. States that have no names are q0, q1 and so on.
std::string dot_text(const Source& source, const DotOptions& options = {});

}  // namespace fsmith::formats
