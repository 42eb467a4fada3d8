#include <algorithm>
#include <vector>

#include "automata/rows.h"
#include "regex/to_nfa/fragment.h"
#include "regex/to_nfa/utf8_graph.h"

namespace fsmith::regex {
namespace {

using Twins = IdVector<FragmentStateId, std::optional<FragmentStateId>>;

bool is_open_inside_character(const FragmentEdge& edge, const SyntaxTree& tree) {
  return !edge.leaf || tree[*edge.leaf].assertion == Assertion::NotWordBoundary;
}

// The states that a match can reach if it starts inside a character, the entry first.
std::vector<FragmentStateId> reached_inside_character(const Fragment& fragment,
                                                      const SyntaxTree& tree) {
  Rows<FragmentStateId, FragmentStateId>::Entries open;
  for (const FragmentEdge& edge : fragment.edges) {
    if (is_open_inside_character(edge, tree)) {
      open.emplace_back(edge.from, edge.to);
    }
  }
  const Rows<FragmentStateId, FragmentStateId> targets(fragment.state_count, open);
  IdVector<FragmentStateId, bool> is_reached(fragment.state_count, false);
  is_reached[fragment.entry] = true;
  std::vector<FragmentStateId> reached{fragment.entry};
  for (std::size_t done = 0; done < reached.size(); ++done) {
    for (const FragmentStateId target : targets[reached[done]]) {
      if (!is_reached[target]) {
        is_reached[target] = true;
        reached.push_back(target);
      }
    }
  }
  return reached;
}

// Copies `states` without the right to accept. An edge that proves the match to start between
// characters leads back to the originals. Returns the copy of the entry.
FragmentStateId add_twins(Fragment& fragment, const SyntaxTree& tree,
                          const std::vector<FragmentStateId>& states) {
  Twins twins(fragment.state_count);
  for (const FragmentStateId state : states) {
    twins[state] = fragment.add_state();
  }
  for (const FragmentEdge& edge : std::vector(fragment.edges)) {
    if (const std::optional<FragmentStateId> from = twins[edge.from]) {
      const bool stays = is_open_inside_character(edge, tree);
      fragment.edges.push_back({*from, stays ? *twins[edge.to] : edge.to, edge.leaf});
    }
  }
  return *twins[fragment.entry];
}

}  // namespace

std::optional<FragmentStateId> add_character_start(Fragment& fragment, SyntaxTree& tree) {
  const std::vector<FragmentStateId> reached = reached_inside_character(fragment, tree);
  if (std::ranges::find(reached, fragment.exit) == reached.end()) {
    return std::nullopt;
  }
  const FragmentStateId start = add_twins(fragment, tree, reached);
  const NodeId any_character = tree.add_graph(utf8_graph(CodePointSet(0, kMaxCodePoint)));
  expand_between(fragment, start, fragment.entry, tree, any_character);
  return start;
}

}  // namespace fsmith::regex
