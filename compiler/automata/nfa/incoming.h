// An NFA's edges seen from their targets, and its starts by state.
#pragma once

#include <optional>

#include "automata/nfa/nfa.h"

namespace fsmith::inline automata {

struct IncomingEdge {
  LabelId label{};
  NfaStateId source{};
};

using IncomingEdges = Rows<NfaStateId, IncomingEdge>;

inline IncomingEdges incoming_edges(const Nfa& nfa) {
  IncomingEdges::Entries entries;
  entries.reserve(nfa.edge_count());
  for (const NfaStateId state : nfa.states()) {
    for (const Edge& edge : nfa.edges(state)) {
      entries.emplace_back(edge.target, IncomingEdge{edge.label, state});
    }
  }
  return {nfa.state_count(), entries};
}

using StartKinds = IdVector<NfaStateId, std::optional<StartKind>>;

// A state that is a start of both kinds counts as floating.
inline StartKinds start_kinds(const Nfa& nfa) {
  StartKinds kinds(nfa.state_count());
  for (const Start& start : nfa.starts()) {
    if (kinds[start.state] != StartKind::Floating) {
      kinds[start.state] = start.kind;
    }
  }
  return kinds;
}

}  // namespace fsmith::inline automata
