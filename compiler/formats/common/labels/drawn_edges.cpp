#include "formats/common/labels/drawn_edges.h"

#include <algorithm>

namespace fsmith::formats {

std::map<NfaStateId, DrawnLabel> edges_from(const Nfa& nfa, NfaStateId state) {
  std::map<NfaStateId, DrawnLabel> edges;
  for (const Edge& edge : nfa.edges(state)) {
    edges[edge.target].bytes |= nfa.symbols(edge);
  }
  for (const EmptyEdge& edge : nfa.empty_edges(state)) {
    edges[edge.target].has_empty_edge = true;
  }
  return edges;
}

IdVector<NfaStateId, bool> drawn_states(const Nfa& nfa, bool dead_state) {
  IdVector<NfaStateId, bool> drawn;
  for (const NfaStateId state : nfa.states()) {
    const auto leaves = [&](const auto& edge) { return edge.target != state; };
    drawn.add(dead_state || !nfa.accepts(state).empty() ||
              std::ranges::any_of(nfa.edges(state), leaves) ||
              std::ranges::any_of(nfa.empty_edges(state), leaves));
  }
  for (const Start& start : nfa.starts()) {
    drawn[start.state] = true;
  }
  return drawn;
}

}  // namespace fsmith::formats
