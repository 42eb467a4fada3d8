#include "regex/pattern_nfa.h"

#include <fmt/core.h>

#include <string_view>

#include "regex/contraction.h"
#include "regex/fragment.h"
#include "regex/pattern_error.h"
#include "support/limits.h"

namespace fsmith {
namespace {

void check_room(std::uint64_t needed, std::size_t used, std::size_t limit, std::string_view noun) {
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

}  // namespace

NfaStateId add_pattern_states(NfaBuilder& builder, const Regex& regex, PatternId pattern) {
  const FragmentSize size = expanded_size(regex);
  check_room(size.states, builder.state_count(), kMaxNfaStates, "states");
  check_room(size.moves, builder.move_count(), kMaxNfaMoves, "moves");

  const Fragment fragment = contract_empty_moves(expand(regex));
  IdVector<FragmentStateId, NfaStateId> states(fragment.state_count);
  for (NfaStateId& state : states) {
    state = builder.add_state(pattern);
  }
  for (const FragmentMove& move : fragment.moves) {
    const Node leaf = move.leaf ? regex.tree[*move.leaf] : Node();
    if (leaf.kind == NodeKind::Symbols) {
      builder.add_edge(states[move.from], leaf.symbols, states[move.to]);
    } else {
      builder.add_empty_move(states[move.from], states[move.to], leaf.assertion);
    }
  }
  builder.add_accept(states[fragment.exit], {pattern});
  return states[fragment.entry];
}

void add_pattern(NfaBuilder& builder, const Regex& regex, PatternId pattern, Mode mode) {
  builder.add_start(add_pattern_states(builder, regex, pattern), start_kind_of(mode));
}

}  // namespace fsmith
