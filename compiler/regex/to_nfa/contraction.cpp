#include <cstdint>
#include <optional>

#include "regex/to_nfa/fragment.h"

namespace fsmith::regex {
namespace {

// Disjoint sets of states, each with its number of edges in and out.
class MergedStates {
 public:
  explicit MergedStates(const Fragment& fragment) : sets_(fragment.state_count) {
    for (const FragmentStateId state : sets_.ids()) {
      sets_[state].parent = state;
    }
    // Starting counts as an edge in, and accepting as one out.
    ++sets_[fragment.entry].edges_in;
    ++sets_[fragment.exit].edges_out;
    for (const FragmentEdge& edge : fragment.edges) {
      ++sets_[edge.from].edges_out;
      ++sets_[edge.to].edges_in;
    }
  }

  FragmentStateId leader(FragmentStateId state) {
    while (sets_[state].parent != state) {
      sets_[state].parent = sets_[sets_[state].parent].parent;
      state = sets_[state].parent;
    }
    return state;
  }

  // Takes a plain empty edge away if that changes no path, and says whether it did.
  bool contract(const FragmentEdge& edge) {
    Set& source = sets_[leader(edge.from)];
    Set& target = sets_[leader(edge.to)];
    if (&source != &target) {
      if (source.edges_out > 1 && target.edges_in > 1) {
        return false;
      }
      target.parent = source.parent;
      source.edges_in += target.edges_in;
      source.edges_out += target.edges_out;
    }
    --source.edges_in;
    --source.edges_out;
    return true;
  }

 private:
  struct Set {
    FragmentStateId parent{};
    std::uint32_t edges_in = 0;
    std::uint32_t edges_out = 0;
  };

  IdVector<FragmentStateId, Set> sets_;
};

void renumber(Fragment& fragment, MergedStates& merged) {
  IdVector<FragmentStateId, std::optional<FragmentStateId>> numbers(fragment.state_count);
  fragment.state_count = 0;
  const auto rename = [&](FragmentStateId& state) {
    std::optional<FragmentStateId>& number = numbers[merged.leader(state)];
    if (!number) {
      number = fragment.add_state();
    }
    state = *number;
  };
  rename(fragment.entry);
  for (FragmentEdge& edge : fragment.edges) {
    rename(edge.from);
    rename(edge.to);
  }
  rename(fragment.exit);
}

}  // namespace

Fragment contract_empty_edges(Fragment fragment) {
  MergedStates merged(fragment);
  std::size_t kept = 0;
  for (const FragmentEdge& edge : fragment.edges) {
    if (edge.leaf || !merged.contract(edge)) {
      fragment.edges[kept++] = edge;
    }
  }
  fragment.edges.resize(kept);
  renumber(fragment, merged);
  return fragment;
}

}  // namespace fsmith::regex
