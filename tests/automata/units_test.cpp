// Cases with known answers: symbols, accepts, textbook sizes and limits.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "automata/dfa/blow_up.h"
#include "automata/dfa/determinize.h"
#include "automata/dfa/minimize.h"
#include "automata/match/matcher.h"
#include "harness/errors.h"

namespace fsmith {
namespace {

using test::error_from;
using testing::ElementsAre;
using testing::HasSubstr;

// A pattern as one set of bytes, written out, for each position.
using Chain = std::vector<std::string>;

Nfa nfa_of(const std::vector<Chain>& chains, StartKind kind) {
  NfaBuilder builder;
  for (const PatternId pattern : IdRange<PatternId>(chains.size())) {
    NfaStateId state = builder.add_state(pattern);
    builder.add_start(state, kind);
    for (const std::string& bytes : chains[index_of(pattern)]) {
      const NfaStateId next = builder.add_state(pattern);
      builder.add_edge(state, SymbolSet::of(bytes), next);
      state = next;
    }
    builder.add_accept(state, {pattern});
  }
  return std::move(builder).build(chains.size());
}

// Searching for this takes 2^n DFA states.
Chain nth_from_the_end_is_a(std::size_t n) {
  Chain chain(n, "ab");
  chain.front() = "a";
  return chain;
}

TEST(SymbolSet, DoesSetAlgebraAcrossItsWords) {
  const SymbolSet low = SymbolSet::range(0, 130);
  const SymbolSet high = SymbolSet::range(127, 255);
  EXPECT_THAT((low & high).symbols(), ElementsAre(127, 128, 129, 130));
  EXPECT_EQ(low | high, SymbolSet::all());
  EXPECT_EQ(low - high, ~high);
  EXPECT_EQ(high.size(), 129);
  EXPECT_FALSE(low.contains(high));
  EXPECT_TRUE(low.contains(low & high));
}

TEST(SymbolSet, PrintsAsARegexClass) {
  EXPECT_EQ(to_string(SymbolSet::word()), "[0-9A-Z_a-z]");
  EXPECT_EQ(to_string(SymbolSet::of("ab")), "[ab]");
  EXPECT_EQ(to_string(~SymbolSet::single('\n')), R"([^\n])");
  EXPECT_EQ(to_string(SymbolSet::of(" -]")), R"([\x20\-\]])");
  EXPECT_EQ(to_string(SymbolSet::all()), R"([\x00-\xff])");
  EXPECT_EQ(to_string(SymbolSet()), R"([^\x00-\xff])");
}

TEST(SymbolSet, PrefersAReadableExample) {
  EXPECT_EQ(SymbolSet::all().example(), 'a');
  EXPECT_EQ(SymbolSet::of("\n!7").example(), '7');
  EXPECT_EQ(SymbolSet::single(255).example(), 255);
}

TEST(Alphabet, ReadsSingleCharactersAsBytesAndNamesByIndex) {
  const Alphabet characters({"1", "0"});
  EXPECT_EQ(characters.find("0"), '0');
  EXPECT_EQ(characters.find("2"), std::nullopt);
  const Alphabet named({"coin", "x"});
  EXPECT_TRUE(named.is_named());
  EXPECT_EQ(named.find("x"), 1);
  EXPECT_EQ(named.symbols(), SymbolSet::range(0, 1));
}

TEST(SymbolClasses, FollowTheOrderOfADeclaredAlphabet) {
  const std::vector labels{SymbolSet::of("0x")};
  const SymbolClasses classes(labels, Alphabet({"1", "0"}));
  ASSERT_EQ(classes.size(), 2);
  EXPECT_EQ(classes.members(ClassId{0}), SymbolSet::of("1"));
  EXPECT_EQ(classes.members(ClassId{1}), SymbolSet::of("0"));
}

TEST(Followers, LookAheadAsFarAsTheyMust) {
  using enum Follower;
  EXPECT_EQ(Followers::any().lookahead(), 0);
  EXPECT_EQ(Followers{End}.lookahead(), 1);
  EXPECT_EQ((Followers{End, FinalNewline, InnerNewline}.lookahead()), 1);
  EXPECT_EQ((Followers{End, FinalNewline}.lookahead()), 2);
}

TEST(AcceptSets, IgnoreOrderAndJoinTheConditionsOfAPattern) {
  const Followers end{Follower::End};
  AcceptSets sets;
  const AcceptSetId id = sets.intern({{PatternId{1}, end}, {PatternId{0}}, {PatternId{1}, ~end}});
  EXPECT_EQ(sets.intern({{PatternId{0}}, {PatternId{1}}}), id);
  EXPECT_NE(sets.intern({{PatternId{0}}}), id);
  EXPECT_EQ(sets.intern({}), AcceptSets::kEmpty);
}

TEST(NfaBuilder, RefusesTooManyStatesAndNamesThePattern) {
  NfaBuilder builder;
  while (builder.state_count() < kMaxNfaStates) {
    builder.add_state();
  }
  EXPECT_THAT([&] { builder.add_state(PatternId{3}); },
              testing::Throws<NfaTooLarge>(testing::Property(&NfaTooLarge::culprit, PatternId{3})));
}

TEST(Determinize, CountsADeadStateOnlyIfTheAlphabetReachesIt) {
  NfaBuilder builder;
  const NfaStateId state = builder.add_state();
  builder.add_start(state, StartKind::Anchored);
  builder.add_edge(state, SymbolSet::of("01"), state);
  const Nfa nfa = std::move(builder).build(1);
  EXPECT_EQ(determinize(nfa, {}, Alphabet({"0", "1"})).state_count(), 1);
  EXPECT_EQ(determinize(nfa).state_count(), 2);
}

TEST(Determinize, TakesAnNfaWithNoStates) {
  const Nfa nfa = NfaBuilder().build(1);
  EXPECT_EQ(minimize(determinize(nfa)).state_count(), 1);
  EXPECT_EQ(Matcher(nfa, Mode::Search).match("abc"), FrameResult());
}

TEST(Determinize, StopsOneStatePastTheLimitAndBlamesTheRightPattern) {
  const Nfa alone = nfa_of({nth_from_the_end_is_a(10)}, StartKind::Floating);
  EXPECT_EQ(minimize(determinize(alone, {.max_states = 1024})).state_count(), 1024);
  const Error error = error_from([&] { determinize(alone, {.max_states = 1023}); });
  EXPECT_EQ(error.status(), ExitStatus::LimitPassed);
  EXPECT_THAT(error.what(), HasSubstr("--max-states"));

  const Nfa among_others =
      nfa_of({{"a", "b"}, nth_from_the_end_is_a(30), {"x", "y"}}, StartKind::Floating);
  EXPECT_THAT([&] { determinize(among_others, {.max_states = 5000}); },
              testing::Throws<DfaBlowUp>(
                  testing::Property(&DfaBlowUp::culprits, ElementsAre(PatternId{1}))));
}

TEST(Determinize, StopsAtTheMemoryLimitWithFewButLargeStates) {
  const Nfa nfa = nfa_of({Chain(5000, "a")}, StartKind::Floating);
  const Error error = error_from([&] { determinize(nfa, {.max_memory_bytes = 1U << 20U}); });
  EXPECT_EQ(error.status(), ExitStatus::LimitPassed);
  EXPECT_THAT(error.what(), HasSubstr("--max-memory"));
}

TEST(Minimize, KeepsPatternsApart) {
  // The start, an accepting state for each pattern, and the dead state.
  EXPECT_EQ(minimize(determinize(nfa_of({{"a"}, {"b"}}, StartKind::Anchored))).state_count(), 4);
}

TEST(Minimize, TakesAClassForEveryByte) {
  Chain every_byte;
  for (const Symbol symbol : SymbolSet::all().symbols()) {
    every_byte.emplace_back(1, static_cast<char>(symbol));
  }
  const Dfa dfa = minimize(determinize(nfa_of({every_byte}, StartKind::Anchored)));
  EXPECT_EQ(dfa.classes.size(), 256);
  EXPECT_EQ(dfa.state_count(), 258);
}

TEST(MergeEqualClasses, JoinsBytesThatOnlyTheNfaToldApart) {
  NfaBuilder builder;
  const NfaStateId start = builder.add_state();
  const NfaStateId end = builder.add_state();
  const NfaStateId other_end = builder.add_state();
  builder.add_start(start, StartKind::Anchored);
  builder.add_edge(start, SymbolSet::of("a"), end);
  builder.add_edge(start, SymbolSet::of("b"), other_end);
  builder.add_accept(end, {});
  builder.add_accept(other_end, {});
  const Dfa dfa = minimize(determinize(std::move(builder).build(1)));
  EXPECT_EQ(dfa.classes.size(), 3);
  EXPECT_EQ(merge_equal_classes(dfa).classes.size(), 2);
}

TEST(Matcher, ReportsOverlappingEndsButNoneAtOffsetZero) {
  const Nfa nfa = nfa_of({{"a", "a"}, {}}, StartKind::Floating);
  Matcher matcher(nfa, Mode::Search);
  constexpr PatternId kPair{0};
  constexpr PatternId kEmpty{1};
  EXPECT_EQ(matcher.match("aaa"),
            (FrameResult{{kPair, kEmpty},
                         {{1, kEmpty}, {2, kPair}, {2, kEmpty}, {3, kPair}, {3, kEmpty}}}));
  EXPECT_EQ(matcher.match(""), (FrameResult{{kEmpty}, {}}));
}

TEST(Matcher, InFullModeMatchesOnlyAtTheEndOfTheFrame) {
  const Nfa nfa = nfa_of({{"a"}}, StartKind::Anchored);
  Matcher matcher(nfa, Mode::Full);
  EXPECT_EQ(matcher.match("aa"), (FrameResult{{}, {{1, PatternId{0}}}}));
  EXPECT_THAT(matcher.match("a").matched, ElementsAre(PatternId{0}));
}

TEST(Matcher, RunsAnNfaWhoseDfaIsTooLargeToBuild) {
  const Nfa nfa = nfa_of({nth_from_the_end_is_a(60)}, StartKind::Floating);
  EXPECT_THAT(Matcher(nfa, Mode::Search).match("ba" + std::string(70, 'b')).ends,
              ElementsAre(MatchEnd{61, PatternId{0}}));
}

}  // namespace
}  // namespace fsmith
