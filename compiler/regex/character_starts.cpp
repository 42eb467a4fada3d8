#include "regex/character_starts.h"

#include <algorithm>
#include <vector>

#include "automata/rows.h"
#include "regex/utf8_graph.h"

namespace fsmith {
namespace {

using Twins = IdVector<FragmentStateId, std::optional<FragmentStateId>>;

bool is_open_inside_character(const FragmentMove& move, const SyntaxTree& tree) {
  return !move.leaf || tree[*move.leaf].assertion == Assertion::NotWordBoundary;
}

// The states that a match can reach if it starts inside a character, the entry first.
std::vector<FragmentStateId> reached_inside_character(const Fragment& fragment,
                                                      const SyntaxTree& tree) {
  Rows<FragmentStateId, FragmentStateId>::Entries open;
  for (const FragmentMove& move : fragment.moves) {
    if (is_open_inside_character(move, tree)) {
      open.emplace_back(move.from, move.to);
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

// Copies `states` without the right to accept. A move that proves the match to start between
// characters leads back to the originals. Returns the copy of the entry.
FragmentStateId add_twins(Fragment& fragment, const SyntaxTree& tree,
                          const std::vector<FragmentStateId>& states) {
  Twins twins(fragment.state_count);
  for (const FragmentStateId state : states) {
    twins[state] = fragment.add_state();
  }
  for (const FragmentMove& move : std::vector(fragment.moves)) {
    if (const std::optional<FragmentStateId> from = twins[move.from]) {
      const bool stays = is_open_inside_character(move, tree);
      fragment.moves.push_back({*from, stays ? *twins[move.to] : move.to, move.leaf});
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

}  // namespace fsmith
