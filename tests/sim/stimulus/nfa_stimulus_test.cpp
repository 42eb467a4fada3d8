// The stimulus that is made from the NFA, against faults in the NFA and in generated designs.
#include "sim/stimulus/nfa/nfa_stimulus.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <set>

#include "automata/nfa/assertions.h"
#include "harness/needs.h"
#include "harness/random_nfa.h"
#include "sim/model/coverage.h"
#include "sim/selector.h"
#include "sim/sources.h"
#include "sim/stimulus/test_plan.h"

namespace fsmith {
namespace {

using namespace sim;

using test::Case;
using test::case_of;
using test::nfa_frames;
using test::source_of;

// Edges and empty edges are numbered together. None is left out if `lost` is past the last.
Nfa without_edge(const Nfa& nfa, std::size_t lost) {
  NfaBuilder builder = NfaBuilder::with_states_of(nfa);
  std::size_t number = 0;
  for (const NfaStateId state : nfa.states()) {
    for (const Edge& edge : nfa.edges(state)) {
      builder.add_edge(state, number++ == lost ? SymbolSet() : nfa.symbols(edge), edge.target);
    }
    for (const EmptyEdge& edge : nfa.empty_edges(state)) {
      builder.add_empty_edge(state, number++ == lost ? state : edge.target);
    }
    for (const Accept& accept : nfa.accepts(state)) {
      builder.add_accept(state, accept);
    }
  }
  return std::move(builder).build(nfa.pattern_count());
}

bool shows(const std::vector<std::string>& frames, const formats::Source& source, const Nfa& wrong,
           circuit::Report report) {
  Matcher right_matcher(source.nfa, source.mode);
  Matcher wrong_matcher(wrong, source.mode);
  return std::ranges::any_of(frames, [&](const std::string& frame) {
    const FrameResult a = right_matcher.match(frame);
    const FrameResult b = wrong_matcher.match(frame);
    return report == circuit::Report::Frame ? a.matched != b.matched : a.ends != b.ends;
  });
}

// The patterns have no edge to spare, so that each loss changes what they match.
TEST(NfaStimulus, ShowsEveryLostMove) {
  for (const Mode mode : {Mode::Search, Mode::Full}) {
    const formats::Source source =
        source_of({"a.{3,25}b", "x(ab|c[0-9]+){2,4}y", "^q[^\\n]*z$"}, mode);
    std::size_t edges = source.nfa.edge_count();
    for (const NfaStateId state : source.nfa.states()) {
      edges += source.nfa.empty_edges(state).size();
    }
    for (const circuit::Report report : {circuit::Report::Position, circuit::Report::Frame}) {
      const std::vector<std::string> frames = nfa_frames(source, {.report = report});
      for (std::size_t lost = 0; lost <= edges; ++lost) {
        EXPECT_EQ(shows(frames, source, without_edge(source.nfa, lost), report), lost < edges)
            << "move " << lost << ", mode " << index_of(mode) << ", report " << index_of(report);
      }
    }
  }
}

RC_GTEST_PROP(NfaStimulus, TakesEveryEdgeThatInputCan, ()) {
  const Nfa nfa = resolve_assertions(*test::random_nfa({.assertions = true}));
  const std::size_t lanes = *rc::gen::element(1U, 2U, 4U);
  const Coverage coverage = count_coverage(nfa, make_nfa_stimulus(nfa, lanes, {}).frames);
  RC_ASSERT(coverage.covered == coverage.total);
}

TEST(NfaCoverage, CountsTheEdgesTakenOfThoseThatCanBe) {
  const formats::Source source = source_of({"ab[0-9]", "^xy"});
  EXPECT_EQ(count_coverage(source.nfa, std::vector<std::string>{"", "b1"}).covered, 0);
  EXPECT_EQ(count_coverage(source.nfa, std::vector<std::string>{"a", "b1", "axy"}).covered, 1);
  EXPECT_EQ(count_coverage(source.nfa, std::vector<std::string>{"ab1ab2", "x"}).covered, 4);
  EXPECT_EQ(count_coverage(source.nfa, {}).total, 5);
  // Without the first edge, nothing reaches the other two.
  EXPECT_EQ(count_coverage(without_edge(source_of({"abc"}).nfa, 0), {}).total, 0);
}

TEST(TestPlan, LeavesOutADfaThatIsTooLarge) {
  EXPECT_TRUE(affordable_dfa(source_of({"a.{8}b"}).nfa, {}, 1));
  EXPECT_FALSE(affordable_dfa(source_of({"a.{8}b"}).nfa, {.max_states = 100}, 1));
  EXPECT_FALSE(affordable_dfa(source_of({"a.{40}b"}).nfa, {}, 1));
  // Its edges are few, but far from the start.
  EXPECT_FALSE(affordable_dfa(source_of({"^a{4000}"}).nfa, {}, 1));
  EXPECT_TRUE(affordable_dfa(source_of({"^a{4000}"}).nfa, {}, 2));
}

TEST(TestPlan, EndsEachMatchInEveryLaneWithEveryKeep) {
  constexpr std::size_t kLanes = 8;
  const formats::Source source = source_of({"abc", "^x[0-9]+y", "\\bend\\b", "^GET", "z\\z"});
  for (const std::optional<Dfa>& dfa : {affordable_dfa(source.nfa, {}, 1), std::optional<Dfa>()}) {
    const std::vector<std::string> frames = plan_stimulus(source.nfa, dfa, kLanes, {}).frames;
    const TrialPlan plan(frames, kLanes, 1);
    Matcher matcher(source.nfa, source.mode);
    std::vector<std::set<std::pair<std::size_t, std::size_t>>> lanes_and_keeps(5);
    for (std::size_t number = 0; number < plan.size(); ++number) {
      for (const Trial trial = plan.trial(number);
           const SentFrame& frame : trial.episodes.front()) {
        if (frame.ending == Ending::Reset) {
          continue;
        }
        const std::size_t kept =
            frame.ending == Ending::EmptyBeat ? 0 : (frame.bytes.size() - 1) % kLanes + 1;
        for (const MatchEnd end : matcher.match(frame.bytes.str()).ends) {
          lanes_and_keeps[index_of(end.pattern)].emplace((end.offset - 1) % kLanes, kept);
        }
      }
    }
    using testing::SizeIs;
    const auto all = SizeIs(kLanes * (kLanes + 1));
    EXPECT_THAT(lanes_and_keeps,
                testing::ElementsAre(all, all, all, SizeIs(kLanes + 1), SizeIs(kLanes + 1)));
  }
}

// Each design is made from patterns that differ from the right ones as a faulty pass might leave
// them.
TEST(NfaStimulus, CatchesFaultsInDesignsThatHaveNoDfa) {
  NEEDS_SLOW_TOOLS();
  const std::vector<std::string> right{"a.{24}b", "x[0-9]{3,12}y", "p(qr){2,5}s\\b", "kmn|lmo"};
  const std::vector<std::pair<std::size_t, std::string>> faults{
      {0, "a.{23,24}b"},
      {0, "a.{24,25}b"},
      {0, "a[^a]{24}b"},  // A counter that a second start restarts.
      {0, "a.{11}[^\\n\\xff].{12}b"},
      {1, "x[0-9]{3,11}y"},
      {1, "x[0-9]{3,13}y"},
      {1, "x[0-9]{2,12}y"},
      {1, "x[0-9]{2}[0-9:][0-9]{0,9}y"},
      {2, "p(qr){2,6}s\\b"},
      {2, "p(qr){1,5}s\\b"},
      {2, "p(qr){2,5}s"},
      {3, "[kl]m[no]"},
  };
  std::vector<Case> cases;
  for (const circuit::Report report : {circuit::Report::Position, circuit::Report::Frame}) {
    cases.push_back(case_of(right, Mode::Search, {circuit::Encoding::Subset, report}));
    for (const auto& [pattern, text] : faults) {
      std::vector<std::string> wrong = right;
      wrong[pattern] = text;
      cases.push_back(case_of(wrong, Mode::Search, {circuit::Encoding::Subset, report}));
    }
  }
  ASSERT_FALSE(affordable_dfa(cases.front().source.nfa, {}, 1));
  test::Selector selector(cases);
  for (const std::size_t sound : {std::size_t{0}, faults.size() + 1}) {
    const Case& claimed = cases[sound];
    const std::vector<std::string> frames = nfa_frames(claimed.source, claimed.options);
    EXPECT_FALSE(selector.check(sound, claimed, frames)) << claimed.label;
    for (std::size_t i = 0; i < faults.size(); ++i) {
      const std::optional<Finding> finding = selector.check(sound + 1 + i, claimed, frames);
      EXPECT_TRUE(finding && finding->failure.fault == Fault::WrongPatterns)
          << faults[i].second << " for " << claimed.label;
    }
  }
}

}  // namespace
}  // namespace fsmith
