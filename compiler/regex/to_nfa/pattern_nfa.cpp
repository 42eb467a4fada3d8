#include <fmt/core.h>

#include <optional>
#include <string_view>

#include "regex/pattern_error.h"
#include "regex/to_nfa/fragment.h"
#include "support/limits.h"

namespace fsmith::regex {
namespace {

void check_limits(std::uint64_t needed, std::size_t used, std::size_t limit,
                  std::string_view noun) {
  if (used + needed <= limit) {
    return;
  }
  const bool is_alone_at_fault = needed > limit;
  throw PatternError(
      PatternFault::TooLarge, 0,
      fmt::format("{} the limit of {} NFA {}",
                  is_alone_at_fault ? "this pattern passes" : "the patterns up to this one pass",
                  limit, noun),
      is_alone_at_fault ? "lower its repeat counts: nested ones multiply"
                        : "split the source into smaller ones");
}

void check_limits(const NfaBuilder& builder, FragmentSize size) {
  check_limits(size.states, builder.state_count(), kMaxNfaStates, "states");
  check_limits(size.edges, builder.total_edges(), kMaxNfaEdges, "moves");
}

void add_edge(NfaBuilder& builder, NfaStateId from, const Node& leaf, NfaStateId to) {
  if (leaf.kind == NodeKind::Symbols) {
    builder.add_edge(from, leaf.symbols, to);
  } else {
    builder.add_empty_edge(from, to, leaf.assertion);
  }
}

// Returns the number that each of the fragment's states gets.
IdVector<FragmentStateId, NfaStateId> add_fragment(NfaBuilder& builder, const Fragment& fragment,
                                                   const SyntaxTree& tree, PatternId pattern) {
  check_limits(builder, {fragment.state_count, fragment.edges.size()});
  IdVector<FragmentStateId, NfaStateId> states(fragment.state_count);
  for (NfaStateId& state : states) {
    state = builder.add_state(pattern);
  }
  for (const FragmentEdge& edge : fragment.edges) {
    add_edge(builder, states[edge.from], edge.leaf ? tree[*edge.leaf] : Node(), states[edge.to]);
  }
  builder.add_accept(states[fragment.exit], {pattern});
  return states;
}

}  // namespace

NfaStateId add_pattern(NfaBuilder& builder, const Regex& regex, PatternId pattern, Mode mode) {
  check_limits(builder, expanded_size(regex));
  Fragment fragment = contract_empty_edges(expand(regex));
  if (mode == Mode::Search && regex.utf) {
    SyntaxTree tree = regex.tree;
    if (const std::optional<FragmentStateId> floating = add_character_start(fragment, tree)) {
      const auto states = add_fragment(builder, fragment, tree, pattern);
      builder.add_start(states[fragment.entry], StartKind::Anchored);
      builder.add_start(states[*floating], StartKind::Floating);
      return states[fragment.entry];
    }
  }
  const auto states = add_fragment(builder, fragment, regex.tree, pattern);
  builder.add_start(states[fragment.entry], start_kind_of(mode));
  return states[fragment.entry];
}

}  // namespace fsmith::regex
