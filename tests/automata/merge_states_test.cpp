// Merging states changes no match, and leaves the DFA as it was.
#include "automata/merge_states.h"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "harness/nfa_simulation.h"
#include "harness/random_nfa.h"

namespace fsmith::test {
namespace {

// Two copies of `nfa` side by side, so that there is something to merge.
Nfa doubled(const Nfa& nfa) {
  NfaBuilder builder;
  for (const std::size_t base : {std::size_t{0}, nfa.state_count()}) {
    const auto copy = [&](NfaStateId state) {
      return static_cast<NfaStateId>(base + index_of(state));
    };
    for (const NfaStateId state : nfa.states()) {
      builder.add_state(nfa.owner(state));
    }
    for (const Start& start : nfa.starts()) {
      builder.add_start(copy(start.state), start.kind);
    }
    for (const NfaStateId state : nfa.states()) {
      for (const Edge& edge : nfa.edges(state)) {
        builder.add_edge(copy(state), nfa.symbols(edge), copy(edge.target));
      }
      for (const EmptyMove& move : nfa.empty_moves(state)) {
        builder.add_empty_move(copy(state), copy(move.target));
      }
      for (const Accept& accept : nfa.accepts(state)) {
        builder.add_accept(copy(state), accept);
      }
    }
  }
  return std::move(builder).build(nfa.pattern_count());
}

void check_keeps_matches(Nfa (*pass)(const Nfa&)) {
  const Nfa nfa = *random_nfa();
  const Nfa merged = pass(*rc::gen::arbitrary<bool>() ? nfa : doubled(nfa));
  for (const std::string& frame :
       *rc::gen::container<std::vector<std::string>>(8, random_frame())) {
    RC_ASSERT(simulate_nfa(merged, Mode::Full, frame) == simulate_nfa(nfa, Mode::Full, frame));
    RC_ASSERT(simulate_nfa(merged, Mode::Search, frame) == simulate_nfa(nfa, Mode::Search, frame));
  }
}

RC_GTEST_PROP(MergeSamePast, KeepsEveryMatch, ()) {
  check_keeps_matches(merge_same_past);
}

RC_GTEST_PROP(MergeSameFuture, KeepsEveryMatch, ()) {
  check_keeps_matches(merge_same_future);
}

Nfa nfa_of_words(const std::vector<std::string>& words) {
  NfaBuilder builder;
  for (const std::string& word : words) {
    NfaStateId state = builder.add_state();
    builder.add_start(state, StartKind::Floating);
    for (const char letter : word) {
      const NfaStateId next = builder.add_state();
      builder.add_edge(std::exchange(state, next), SymbolSet::of({&letter, 1}), next);
    }
    builder.add_accept(state, {});
  }
  return std::move(builder).build(1);
}

TEST(MergeSamePast, SharesPrefixes) {
  EXPECT_EQ(merge_same_past(nfa_of_words({"abcd", "abxd"})).state_count(), 7U);
}

TEST(MergeSameFuture, SharesSuffixes) {
  EXPECT_EQ(merge_same_future(nfa_of_words({"abcd", "xycd"})).state_count(), 7U);
}

}  // namespace
}  // namespace fsmith::test
