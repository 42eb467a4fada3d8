// One pattern's states and moves, expanded from its syntax tree.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "regex/syntax_tree.h"

namespace fsmith {

enum class FragmentStateId : std::uint32_t {};

struct FragmentMove {
  FragmentStateId from{};
  FragmentStateId to{};
  std::optional<NodeId> leaf;  // Its symbols or assertion; none for a plain empty move.
};

struct Fragment {
  std::size_t state_count = 0;
  FragmentStateId entry{};
  FragmentStateId exit{};
  std::vector<FragmentMove> moves;  // In the order of the pattern's text.

  FragmentStateId add_state() { return static_cast<FragmentStateId>(state_count++); }
};

struct FragmentSize {
  std::uint64_t states = 0;
  std::uint64_t moves = 0;
};

// The size of `expand(regex)`, from the tree alone. Counts stop growing far above the limits.
FragmentSize expanded_size(const Regex& regex);

Fragment expand(const Regex& regex);

// Adds the states and moves of `node` to a fragment, as a further way between two of its states.
void expand_between(Fragment& fragment, FragmentStateId from, FragmentStateId to,
                    const SyntaxTree& tree, NodeId node);

}  // namespace fsmith
