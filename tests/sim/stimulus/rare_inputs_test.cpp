// Kinds of input that some mutant of a generated circuit shows its fault on, and on nothing else.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>
#include <set>
#include <tuple>

#include "automata/lexer/token_matcher.h"
#include "harness/paths.h"
#include "sim/sources.h"
#include "sim/stimulus/lexer/token_stimulus.h"
#include "sim/stimulus/test_plan.h"

namespace fsmith {
namespace {

using namespace sim;

using testing::SizeIs;

// A state, the classes of the two bytes that follow it, and a state that they do not lead to.
using WrongPair = std::tuple<DfaStateId, ClassId, ClassId, DfaStateId>;

std::set<WrongPair> pairs_ruled_out(const Dfa& dfa, std::size_t lanes) {
  Distinguisher distinguisher(dfa, Visibility::EveryOffset);
  const auto class_of = [&](char byte) { return dfa.classes.class_of(static_cast<Symbol>(byte)); };
  std::set<WrongPair> shown;
  for (const std::string& frame : make_stimulus(dfa, {}, lanes).frames) {
    DfaStateId state = Dfa::kInitial;
    for (std::size_t at = 0; at + 2 <= frame.size(); state = next_state(dfa, state, frame[at++])) {
      const DfaStateId target = next_state(dfa, next_state(dfa, state, frame[at]), frame[at + 1]);
      for (const DfaStateId rival : dfa.states()) {
        const WrongPair pair{state, class_of(frame[at]), class_of(frame[at + 1]), rival};
        if (at % lanes == 0 && !shown.contains(pair) &&
            distinguisher.tells_apart(target, rival, {}, frame.substr(at + 2))) {
          shown.insert(pair);
        }
      }
    }
  }
  return shown;
}

// A table has an entry for each pair, and look-ahead gives a design states that the DFA lacks.
TEST(RareInputs, TellWhereEachPairOfBytesLeads) {
  const Dfa dfa = test::dfa_of(test::source_of({"ab+c", "[0-9]{2}x"}).nfa);
  const std::size_t pairs = dfa.table.size() * dfa.classes.size() * (dfa.state_count() - 1);
  EXPECT_EQ(pairs_ruled_out(dfa, 1).size(), pairs);
  EXPECT_EQ(pairs_ruled_out(dfa, 2).size(), pairs);
}

TEST(RareInputs, TurnALoopAcrossTwoBeatsFromEveryLane) {
  constexpr std::size_t kLanes = 8;
  const formats::Source source = test::source_of({"id=[0-9]+;"});
  std::set<std::pair<std::size_t, std::size_t>> lanes_and_turns;
  for (const std::string& frame : test::nfa_frames(source, {.lanes = kLanes})) {
    const std::size_t start = frame.find("id=");
    const std::size_t end = frame.find_first_not_of("0123456789", start + 3);
    if (start != std::string::npos && end != std::string::npos && frame[end] == ';') {
      lanes_and_turns.emplace(start % kLanes, end - start - 3);
    }
  }
  for (std::size_t lane = 0; lane < kLanes; ++lane) {
    for (std::size_t turns = 1; turns <= 2 * kLanes; ++turns) {
      EXPECT_TRUE(lanes_and_turns.contains({lane, turns})) << lane << ", " << turns;
    }
  }
}

TEST(RareInputs, PutEveryByteInEveryLaneOfAMatchAndAfterIt) {
  constexpr std::size_t kLanes = 4;
  std::set<std::pair<std::size_t, char>> inside;
  std::set<std::pair<std::size_t, char>> after;
  for (const std::string& frame :
       test::nfa_frames(test::source_of({"<[0-9]>", "if\\b"}), {.lanes = kLanes})) {
    for (std::size_t at = 2; at < frame.size(); ++at) {
      if (frame[at - 2] == '<' && frame[at] == '>') {
        inside.emplace(at % kLanes, frame[at - 1]);
      }
      if (frame.substr(at - 2, 2) == "if") {
        after.emplace(at % kLanes, frame[at]);
      }
    }
  }
  EXPECT_EQ(inside.size(), kLanes * kSymbolCount);
  EXPECT_EQ(after.size(), kLanes * kSymbolCount);
}

TEST(RareInputs, FollowOnePatternsMatchWithTheRestOfAnothersWhenThereIsNoDfa) {
  const formats::Source source = test::source_of({"c[^x]*d", "e[0-9]+f"});
  const std::vector<std::string> frames = plan_stimulus(source.nfa, std::nullopt, 1, {}).frames;
  for (const char* shape : {"e[0-9]f[^0-9c-fx]d", "ce[0-9]f[^0-9c-fx]d", "ce[0-9]xf"}) {
    EXPECT_TRUE(std::ranges::any_of(frames, [&](const std::string& frame) {
      return testing::Value(frame, testing::MatchesRegex(shape));
    })) << shape;
  }
}

TEST(RareInputs, SetEachLowBitOfATokensLength) {
  constexpr std::uint64_t kLongest = 65'536;
  Diagnostics diagnostics;
  const formats::Source source = formats::load(
      {.file = test::project_path("tests/mutation/sources/strings.l"), .drops = {"SPACE"}},
      diagnostics);
  const TokenFormat format = beat_format(source, {.backup = 4}).tokens.value();
  const ScanMap map = map_lexer(source.lexer.value(), format, 1);
  const std::vector<std::string> frames = make_token_stimulus(map, format, {}).frames;
  TokenMatcher matcher(*format.scanner, source.lexer.value(), format.backup);
  std::map<bool, std::set<std::uint64_t>> lengths;
  for (const std::string& frame : frames) {
    for (const Token& token : matcher.match(frame)) {
      lengths[token.is_overflow].insert(token.length);
    }
  }
  for (const bool is_overflow : {false, true}) {
    EXPECT_TRUE(lengths[is_overflow].contains(kLongest - 1));
    for (std::uint64_t length = 8; length <= kLongest; length *= 2) {
      EXPECT_TRUE(lengths[is_overflow].contains(length)) << length << ", " << is_overflow;
    }
  }
  EXPECT_TRUE(std::ranges::any_of(frames, [&](const std::string& frame) {
    return frame.size() >= kLongest - 1 && matcher.match(frame).empty();
  }));

  // They would flatter the rate, which the first trial measures.
  const TrialPlan plan(frames, 1, 1);
  const Trial first = plan.trial(0);
  for (const SentFrame& frame : first.episodes.front()) {
    ASSERT_LT(frame.bytes.size(), kLongest / 16);
  }
}

}  // namespace
}  // namespace fsmith
