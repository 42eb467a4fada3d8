// The stimulus against faults planted in the DFA itself, with no simulator.
#include "sim/stimulus/dfa/stimulus.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <tuple>

#include "automata/nfa/assertions.h"
#include "harness/nfa_simulation.h"
#include "harness/random_nfa.h"
#include "sim/model/coverage.h"
#include "sim/sources.h"
#include "sim/stimulus/dfa/probes.h"

namespace fsmith {
namespace {

using namespace sim;

using test::dfa_of;
using test::source_of;

constexpr std::array kVisibilities{Visibility::EveryOffset, Visibility::FrameEnd,
                                   Visibility::AnyOffset};

// A DFA without look-ahead in which one byte can be made to lead one state astray.
class Mutant {
 public:
  Mutant(const Dfa& dfa, Visibility visibility) : visibility_(visibility) {
    for (const DfaStateId state : dfa.states()) {
      for (std::size_t byte = 0; byte < kSymbolCount; ++byte) {
        table_.push_back(index_of(next_state(dfa, state, static_cast<char>(byte))));
      }
      accepts_.push_back(0);
      for (const Accept& accept : dfa.accepts(state)) {
        accepts_.back() |= 1U << index_of(accept.pattern);
      }
    }
  }

  void plant(DfaStateId state, Symbol byte, DfaStateId target) {
    entry_ = index_of(state) * kSymbolCount + byte;
    target_ = index_of(target);
  }

  [[nodiscard]] bool is_shown_by(const std::string& frame) const {
    Runs runs{0, 0, accepts_[0], accepts_[0]};
    for (const char byte : frame) {
      runs = step(runs, static_cast<Symbol>(byte));
      if (visibility_ == Visibility::EveryOffset && differ(runs)) {
        break;
      }
    }
    return differ(runs);
  }

  // Tries every input, by exploring the product of the right and the wrong machine.
  [[nodiscard]] bool can_be_shown() const {
    std::vector<Runs> pending{{0, 0, accepts_[0], accepts_[0]}};
    std::set<Runs> seen;
    while (!pending.empty() && !differ(pending.back())) {
      const Runs runs = pending.back();
      pending.pop_back();
      for (std::size_t byte = 0; byte < kSymbolCount; ++byte) {
        if (const Runs next = step(runs, byte); seen.insert(next).second) {
          pending.push_back(next);
        }
      }
    }
    return !pending.empty();
  }

 private:
  // The states of the right and the wrong machine, and what each would report.
  using Runs = std::tuple<std::size_t, std::size_t, unsigned, unsigned>;

  static bool differ(const Runs& runs) { return std::get<2>(runs) != std::get<3>(runs); }

  [[nodiscard]] Runs step(const Runs& runs, std::size_t byte) const {
    const auto [right, wrong, right_report, wrong_report] = runs;
    const std::size_t entry = wrong * kSymbolCount + byte;
    const std::size_t next_right = table_[right * kSymbolCount + byte];
    const std::size_t next_wrong = entry == entry_ ? target_ : table_[entry];
    const unsigned kept = visibility_ == Visibility::AnyOffset ? ~0U : 0U;
    return {next_right, next_wrong, (right_report & kept) | accepts_[next_right],
            (wrong_report & kept) | accepts_[next_wrong]};
  }

  Visibility visibility_;
  std::vector<std::size_t> table_;
  std::vector<unsigned> accepts_;
  std::size_t entry_ = 0;
  std::size_t target_ = 0;
};

// Only the frames that take an edge can show its fault.
using FramesByEntry = std::map<std::pair<DfaStateId, Symbol>, std::vector<const std::string*>>;

FramesByEntry index_frames(const Dfa& dfa, const std::vector<std::string>& frames) {
  FramesByEntry index;
  for (const std::string& frame : frames) {
    DfaStateId state = Dfa::kInitial;
    for (const char byte : frame) {
      index[{state, static_cast<Symbol>(byte)}].push_back(&frame);
      state = next_state(dfa, state, byte);
    }
  }
  return index;
}

// Plants each wrong target on each class's example, and each neighbour on some other bytes.
void expect_all_faults_shown(const Dfa& dfa, Visibility visibility) {
  const Stimulus stimulus = make_stimulus(dfa, {visibility});
  ASSERT_THAT(stimulus.shortfalls, testing::IsEmpty());
  FramesByEntry index = index_frames(dfa, stimulus.frames);
  Mutant mutant(dfa, visibility);
  std::size_t shown = 0;
  const auto try_fault = [&](DfaStateId state, Symbol byte, DfaStateId target) {
    if (target == next_state(dfa, state, static_cast<char>(byte))) {
      return;
    }
    mutant.plant(state, byte, target);
    const auto shows = [&](const std::string* frame) { return mutant.is_shown_by(*frame); };
    if (std::ranges::any_of(index[{state, byte}], shows)) {
      ++shown;
    } else {
      EXPECT_FALSE(mutant.can_be_shown())
          << index_of(state) << " on " << int{byte} << " to " << index_of(target);
    }
  };
  for (const DfaStateId state : dfa.states()) {
    for (const ClassId id : dfa.classes.ids()) {
      for (const DfaStateId target : dfa.states()) {
        try_fault(state, dfa.classes.example(id), target);
      }
    }
    for (const Branch& branch : branches_of(dfa, state)) {
      for (const char byte : std::string_view("\0/7:\xff", 5)) {
        try_fault(state, static_cast<Symbol>(byte), branch.target);
      }
    }
  }
  EXPECT_GT(shown, dfa.state_count());
}

TEST(Stimulus, ShowsEveryWrongTransitionThatTheReportCanShow) {
  const std::vector<std::vector<std::string>> sets{
      {"GET /[0-9]+\\.x"}, {"[01]*1[01]{2}"}, {"ab|xaby"}, {"a", "bab", "b[0-9]c"}};
  for (const std::vector<std::string>& patterns : sets) {
    SCOPED_TRACE(patterns.front());
    for (const Mode mode : {Mode::Search, Mode::Full}) {
      const Dfa dfa = dfa_of(source_of(patterns, mode).nfa);
      expect_all_faults_shown(dfa, visibility_of(circuit::Report::Position, mode));
      expect_all_faults_shown(dfa, visibility_of(circuit::Report::Frame, mode));
    }
  }
}

// Assertions make accepts that show only before certain bytes.
RC_GTEST_PROP(Distinguisher, EndingsChangeWhatTheNfaReports, ()) {
  const Nfa nfa = *test::random_nfa({.assertions = true});
  const Dfa dfa = dfa_of(resolve_assertions(nfa));
  const std::string first = *test::random_frame();
  const std::string second = *test::random_frame();
  RC_PRE(!first.empty() && !second.empty());
  const auto state_after = [&](const std::string& prefix) {
    return std::accumulate(
        prefix.begin(), prefix.end(), Dfa::kInitial,
        [&](DfaStateId state, char byte) { return next_state(dfa, state, byte); });
  };
  const auto ends_in = [&](const std::string& prefix, const std::string& ending) {
    std::vector<MatchEnd> ends;
    for (const MatchEnd end : test::simulate_nfa(nfa, Mode::Search, prefix + ending).ends) {
      if (end.offset >= prefix.size()) {
        ends.push_back({end.offset - prefix.size(), end.pattern});
      }
    }
    return ends;
  };
  Distinguisher distinguisher(dfa, Visibility::EveryOffset);
  const auto ending = distinguisher.find(state_after(first), state_after(second), {});
  const std::string tried = ending.value_or(*test::random_frame());
  RC_ASSERT((ends_in(first, tried) != ends_in(second, tried)) == ending.has_value());
}

TEST(Stimulus, TakesEveryTransitionAndHasTinyFrames) {
  const Dfa dfa = dfa_of(source_of({"a[0-9]{3}b", "xy+z"}).nfa);
  for (const Visibility visibility : kVisibilities) {
    const std::vector<std::string> frames = make_stimulus(dfa, {visibility}).frames;
    EXPECT_EQ(count_coverage(dfa, {}, frames).covered, dfa.table.size());
    EXPECT_THAT(frames, testing::Contains(""));
    EXPECT_THAT(frames, testing::Contains(testing::SizeIs(1)));
  }
}

TEST(Stimulus, FollowsFromItsSeed) {
  const Dfa dfa = dfa_of(source_of({"ab+c"}).nfa);
  EXPECT_TRUE(make_stimulus(dfa, {.seed = 5}).frames == make_stimulus(dfa, {.seed = 5}).frames);
  EXPECT_FALSE(make_stimulus(dfa, {.seed = 5}).frames == make_stimulus(dfa, {.seed = 6}).frames);
}

TEST(Stimulus, SaysWhatItsBudgetCutShort) {
  const Dfa dfa = dfa_of(source_of({"a{300}"}).nfa);
  const Stimulus stimulus = make_stimulus(dfa, {});
  EXPECT_THAT(stimulus.shortfalls, testing::Contains(testing::StartsWith("every byte value: ")));
  EXPECT_EQ(count_coverage(dfa, {}, stimulus.frames).covered, dfa.table.size());
}

TEST(Coverage, CountsEachTransitionOnceAndOnlyWithinTheAlphabet) {
  // The states are "", "a", "ab" and dead; the classes are a, b and the rest.
  const Dfa dfa = dfa_of(source_of({"ab"}, Mode::Full).nfa);
  const std::vector<std::string> frames{"ab", "", "ab", "az"};
  EXPECT_EQ(count_coverage(dfa, {}, frames).covered, 3);
  EXPECT_EQ(count_coverage(dfa, {}, frames).total, 12);
  const Alphabet alphabet({"a", "b"});
  EXPECT_EQ(count_coverage(dfa, alphabet, frames).covered, 2);
  EXPECT_EQ(count_coverage(dfa, alphabet, frames).total, 8);
}

}  // namespace
}  // namespace fsmith
