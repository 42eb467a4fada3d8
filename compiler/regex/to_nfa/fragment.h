// One pattern's states and edges, expanded from its syntax tree.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "regex/syntax_tree.h"

namespace fsmith::regex {

enum class FragmentStateId : std::uint32_t {};

struct FragmentEdge {
  FragmentStateId from{};
  FragmentStateId to{};
  std::optional<NodeId> leaf;  // Its symbols or assertion; none for a plain empty edge.
};

struct Fragment {
  std::size_t state_count = 0;
  FragmentStateId entry{};
  FragmentStateId exit{};
  std::vector<FragmentEdge> edges;  // In the order of the pattern's text.

  FragmentStateId add_state() { return static_cast<FragmentStateId>(state_count++); }
};

struct FragmentSize {
  std::uint64_t states = 0;
  std::uint64_t edges = 0;
};

// The size of `expand(regex)`, from the tree alone. Counts stop growing far above the limits.
FragmentSize expanded_size(const Regex& regex);

Fragment expand(const Regex& regex);

// Adds the states and edges of `node` to a fragment, as a further way between two of its states.
void expand_between(Fragment& fragment, FragmentStateId from, FragmentStateId to,
                    const SyntaxTree& tree, NodeId node);

}  // namespace fsmith::regex
