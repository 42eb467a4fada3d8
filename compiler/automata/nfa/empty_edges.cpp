#include "automata/nfa/empty_edges.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

namespace fsmith::inline automata {
namespace {

// Far more edges than the NFA had would make a circuit that nothing can hold, and take long to.
constexpr std::size_t kStepsForAnyClosures = 1'000'000;
constexpr std::size_t kClosureStepsForEachPart = 16;
// A state with no more edges than this is left to the finer passes of `reduce`.
constexpr std::size_t kMostUnexaminedEdges = 16;

// The others are only passed through on empty edges.
IdVector<NfaStateId, bool> entered_states(const Nfa& nfa, const StateSet& floating) {
  IdVector<NfaStateId, bool> is_entered(nfa.state_count(), false);
  for (const Start& start : nfa.starts()) {
    is_entered[start.state] = true;
  }
  for (const NfaStateId state : nfa.states()) {
    for (const Edge& edge : nfa.edges(state)) {
      is_entered[edge.target] = is_entered[edge.target] || !floating.contains(edge.target);
    }
  }
  return is_entered;
}

// Once empty edges are gone, a state does all that those in its closure do. So of the edges with
// one label, those into the closure of an earlier one's target add nothing. In a chain of optional
// symbols that leaves each state an edge for each label, and not one to every later state.
void drop_covered_edges(const Nfa& nfa, std::vector<Edge>& edges, StateSet& covered) {
  std::ranges::stable_sort(edges, {}, &Edge::label);
  std::optional<LabelId> label;
  std::erase_if(edges, [&](const Edge& edge) {
    if (std::exchange(label, edge.label) != edge.label) {
      covered.clear();
    }
    const std::size_t known = covered.size();
    covered.insert(edge.target);
    add_closure(nfa, covered, known);
    return covered.size() == known;
  });
}

}  // namespace

void add_closure(const Nfa& nfa, StateSet& states, std::size_t closed) {
  for (std::size_t i = closed; i < states.size(); ++i) {
    for (const EmptyEdge& edge : nfa.empty_edges(states.members()[i])) {
      states.insert(edge.target);
    }
  }
}

std::span<const NfaStateId> closure_of(const Nfa& nfa, NfaStateId state, StateSet& closure) {
  closure.clear();
  closure.insert(state);
  add_closure(nfa, closure);
  return closure.members();
}

StateSet floating_closure(const Nfa& nfa) {
  StateSet closure(nfa.state_count());
  for (const Start& start : nfa.starts()) {
    if (start.kind == StartKind::Floating) {
      closure.insert(start.state);
    }
  }
  add_closure(nfa, closure);
  return closure;
}

Nfa remove_empty_edges(const Nfa& nfa) {
  // An edge into one of these adds nothing.
  const StateSet floating = floating_closure(nfa);
  const IdVector<NfaStateId, bool> is_entered = entered_states(nfa, floating);
  NfaBuilder builder = NfaBuilder::with_states_of(nfa);
  StateSet closure(nfa.state_count());
  const std::size_t most_steps =
      kStepsForAnyClosures + kClosureStepsForEachPart * (nfa.state_count() + nfa.edge_count());
  std::size_t steps = 0;
  for (const NfaStateId state : nfa.states()) {
    if (!is_entered[state]) {
      continue;
    }
    std::vector<Edge> edges;
    std::vector<Accept> accepts;
    for (const NfaStateId member : closure_of(nfa, state, closure)) {
      std::ranges::copy_if(nfa.edges(member), std::back_inserter(edges),
                           [&](const Edge& edge) { return !floating.contains(edge.target); });
      accepts.insert(accepts.end(), nfa.accepts(member).begin(), nfa.accepts(member).end());
      steps +=
          nfa.empty_edges(member).size() + nfa.edges(member).size() + nfa.accepts(member).size();
    }
    if (steps > most_steps) {
      throw NfaTooLarge(
          fmt::format("removing the NFA's empty moves takes more than {} steps", most_steps),
          nfa.owner(state));
    }
    if (edges.size() > kMostUnexaminedEdges && closure.size() > 1) {
      drop_covered_edges(nfa, edges, closure);
    }
    for (const Edge& edge : edges) {
      builder.add_edge(state, nfa.symbols(edge), edge.target);
    }
    normalize(accepts);
    for (const Accept& accept : accepts) {
      builder.add_accept(state, accept);
    }
  }
  return std::move(builder).build(nfa.pattern_count());
}

}  // namespace fsmith::inline automata
