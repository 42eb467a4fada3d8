// One pattern's states and edges, expanded from its syntax tree.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "automata/nfa/nfa.h"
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

// Keeps a search for a UTF-8 pattern from matching emptily inside a character.
// A match that takes a character, or passes an assertion other than `\B`, cannot start inside a
// character. If the fragment has no other kind of match, its entry can float and this returns
// none. Otherwise it adds a state to float in the entry's place, which lets those other matches
// through only after a well-formed character. The entry is then needed at offset 0 alone.
std::optional<FragmentStateId> add_character_start(Fragment& fragment, SyntaxTree& tree);

// Removes the empty edges that decide nothing.
// Merges the two ends of each plain empty edge that is the only way out of its source or the only
// way into its target. The states that remain are numbered in the order of the pattern's text.
Fragment contract_empty_edges(Fragment fragment);

// Adds a pattern to an NFA.
// Adds states that `pattern` owns, one of which accepts it, and the starts that `mode` asks for. If
// the pattern does not fit, this throws PatternError and leaves `builder` as it was. Returns the
// state in which a match begins.
NfaStateId add_pattern(NfaBuilder& builder, const Regex& regex, PatternId pattern, Mode mode);

}  // namespace fsmith::regex
