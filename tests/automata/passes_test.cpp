// Each pass that shrinks an NFA changes no match, and shrinks what it is meant to.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "automata/nfa/assertions.h"
#include "automata/nfa/empty_edges.h"
#include "automata/nfa/verdict_nfa.h"
#include "automata/reduce/reduce.h"
#include "automata/reduce/trim.h"
#include "formats/load.h"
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
      for (const EmptyEdge& edge : nfa.empty_edges(state)) {
        builder.add_empty_edge(copy(state), copy(edge.target));
      }
      for (const Accept& accept : nfa.accepts(state)) {
        builder.add_accept(copy(state), accept);
      }
    }
  }
  return std::move(builder).build(nfa.pattern_count());
}

std::vector<std::string> some_frames() {
  return *rc::gen::container<std::vector<std::string>>(8, random_frame());
}

Nfa some_nfa() {
  const Nfa nfa = resolve_assertions(*random_nfa({.assertions = *rc::gen::arbitrary<bool>()}));
  return *rc::gen::arbitrary<bool>() ? nfa : doubled(nfa);
}

void check_same_matches(const Nfa& before, const Nfa& after) {
  for (const std::string& frame : some_frames()) {
    for (const Mode mode : {Mode::Search, Mode::Full}) {
      RC_ASSERT(simulate_nfa(after, mode, frame) == simulate_nfa(before, mode, frame));
    }
  }
}

void check_keeps_matches(Nfa (*pass)(const Nfa&), const Nfa& nfa) {
  check_same_matches(nfa, pass(nfa));
}

void check_same_verdicts(const Nfa& before, Mode mode, const Nfa& after) {
  for (const std::string& frame : some_frames()) {
    RC_ASSERT(simulate_nfa(after, Mode::Search, frame).matched ==
              simulate_nfa(before, mode, frame).matched);
  }
}

RC_GTEST_PROP(MergeSamePast, KeepsEveryMatch, ()) {
  check_keeps_matches(merge_same_past, some_nfa());
}

RC_GTEST_PROP(MergeSameFuture, KeepsEveryMatch, ()) {
  check_keeps_matches(merge_same_future, some_nfa());
}

RC_GTEST_PROP(Trim, KeepsEveryMatch, ()) {
  check_keeps_matches(trim, some_nfa());
}

RC_GTEST_PROP(RemoveEmptyMoves, KeepsEveryMatch, ()) {
  check_keeps_matches(remove_empty_edges, some_nfa());
}

RC_GTEST_PROP(DropImpliedEdges, KeepsEveryMatch, ()) {
  check_keeps_matches(drop_implied_edges, remove_empty_edges(some_nfa()));
}

RC_GTEST_PROP(DropWeakerEdges, KeepsEveryMatch, ()) {
  check_keeps_matches(drop_weaker_edges, remove_empty_edges(some_nfa()));
}

RC_GTEST_PROP(StopAtFirstAccept, KeepsEveryVerdict, ()) {
  const Nfa nfa = remove_empty_edges(some_nfa());
  check_same_verdicts(nfa, Mode::Search, stop_at_first_accept(nfa));
}

RC_GTEST_PROP(VerdictNfa, KeepsEveryVerdictWithoutLookingAhead, ()) {
  const Nfa nfa = some_nfa();
  const Mode mode = *rc::gen::element(Mode::Search, Mode::Full);
  const Nfa verdicts = verdict_nfa(nfa, mode);
  check_same_verdicts(nfa, mode, verdicts);
  for (const NfaStateId state : verdicts.states()) {
    for (const Accept& accept : verdicts.accepts(state)) {
      RC_ASSERT(accept.before == Followers::any() || accept.before == Followers{Follower::End});
    }
  }
}

RC_GTEST_PROP(PatternExtractor, KeepsThePatternsOwnMatches, ()) {
  const Nfa nfa = some_nfa();
  const std::vector<PatternId> first{PatternId{0}};
  const Nfa part = PatternExtractor(nfa).extract(first);
  for (const std::string& frame : some_frames()) {
    std::vector<MatchEnd> ends = simulate_nfa(nfa, Mode::Search, frame).ends;
    std::erase_if(ends, [&](MatchEnd end) { return end.pattern != first.front(); });
    RC_ASSERT(simulate_nfa(part, Mode::Search, frame).ends == ends);
  }
}

std::size_t reduced_states(std::vector<std::string> regexes,
                           Preserve preserve = Preserve::EveryEnd) {
  Diagnostics diagnostics;
  return reduce(formats::load({.expressions = std::move(regexes)}, diagnostics).nfa, preserve)
      .state_count();
}

TEST(Reduce, SharesPrefixesAndSuffixes) {
  EXPECT_EQ(reduced_states({"abcd", "abxy"}), 7U);
  EXPECT_EQ(reduced_states({"abcd|xycd"}), 6U);
}

TEST(Reduce, DropsWhatASearchImplies) {
  EXPECT_EQ(reduced_states({".*ab"}), 3U);
  EXPECT_EQ(reduced_states({"(a?){5000}b"}), 2U);
  EXPECT_EQ(reduced_states({R"(\d{1,30}\.)"}), 3U);
  EXPECT_EQ(reduced_states({"a(.*|xyz)b"}), reduced_states({"a(.+|)b"}));
}

TEST(Reduce, DropsWhatFollowsAVerdict) {
  EXPECT_EQ(reduced_states({"ab{1,30}"}), 32U);
  EXPECT_EQ(reduced_states({"ab{1,30}"}, Preserve::Verdicts), 3U);
}

}  // namespace
}  // namespace fsmith::test
