#include "regex/contraction.h"

#include <cstdint>
#include <optional>
#include <vector>

namespace fsmith {
namespace {

// Disjoint sets of states, each with its number of ways in and out.
class MergedStates {
 public:
  explicit MergedStates(const Fragment& fragment) : sets_(fragment.state_count) {
    for (const FragmentStateId state : sets_.ids()) {
      sets_[state].parent = state;
    }
    // Starting is a way in, and accepting is a way out.
    ++sets_[fragment.entry].ways_in;
    ++sets_[fragment.exit].ways_out;
    for (const FragmentMove& move : fragment.moves) {
      ++sets_[move.from].ways_out;
      ++sets_[move.to].ways_in;
    }
  }

  FragmentStateId leader(FragmentStateId state) {
    while (sets_[state].parent != state) {
      sets_[state].parent = sets_[sets_[state].parent].parent;
      state = sets_[state].parent;
    }
    return state;
  }

  // Takes a plain empty move away if that changes no path, and says whether it did.
  bool contract(const FragmentMove& move) {
    Set& source = sets_[leader(move.from)];
    Set& target = sets_[leader(move.to)];
    if (&source != &target) {
      if (source.ways_out > 1 && target.ways_in > 1) {
        return false;
      }
      target.parent = source.parent;
      source.ways_in += target.ways_in;
      source.ways_out += target.ways_out;
    }
    --source.ways_in;
    --source.ways_out;
    return true;
  }

 private:
  struct Set {
    FragmentStateId parent{};
    std::uint32_t ways_in = 0;
    std::uint32_t ways_out = 0;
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
  for (FragmentMove& move : fragment.moves) {
    rename(move.from);
    rename(move.to);
  }
  rename(fragment.exit);
}

}  // namespace

Fragment contract_empty_moves(Fragment fragment) {
  MergedStates merged(fragment);
  std::size_t kept = 0;
  for (const FragmentMove& move : fragment.moves) {
    if (move.leaf || !merged.contract(move)) {
      fragment.moves[kept++] = move;
    }
  }
  fragment.moves.resize(kept);
  renumber(fragment, merged);
  return fragment;
}

}  // namespace fsmith
