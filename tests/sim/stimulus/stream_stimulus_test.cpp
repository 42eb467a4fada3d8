// Sparse beats, sidebands and the frames for match events reach what they aim at.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>
#include <set>

#include "sim/model/input_beats.h"
#include "sim/sources.h"
#include "sim/verify.h"

namespace fsmith {
namespace {

using testing::IsSupersetOf;

std::vector<FrameResult> results_of_own_frames(const std::vector<std::string>& patterns,
                                               const circuit::CircuitOptions& options) {
  const formats::Source source = test::source_of(patterns, Mode::Search);
  Matcher matcher(source.nfa, source.mode);
  std::vector<FrameResult> results;
  for (const std::string& frame : sim::default_frames(source, {.circuit = options})) {
    results.push_back(matcher.match(frame));
  }
  return results;
}

TEST(SparseBeats, TakeEverySizeAndPackToTheFrame) {
  const sim::FrameList frames{"abcdefgh", "abcdefghi"};
  std::set<std::size_t> first_sizes;
  std::map<std::size_t, std::set<std::size_t>> last_sizes;
  bool has_null_run = false;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const sim::SentFrame frame{.bytes = frames[seed % 2], .is_sparse = true, .seed = seed};
    std::vector<std::size_t> sizes;
    std::uint64_t sent = 0;
    sim::for_each_input_beat(frame, 4, [&](const sim::InputBeat& beat) {
      EXPECT_EQ(beat.offset, sent);
      has_null_run = has_null_run || (beat.kept == 0 && !sizes.empty() && sizes.back() == 0);
      sent += beat.kept;
      sizes.push_back(beat.kept);
    });
    EXPECT_EQ(sent, frame.bytes.size());
    first_sizes.insert(sizes.front());
    last_sizes[sent].insert(sizes.back());
  }
  EXPECT_TRUE(has_null_run);
  EXPECT_THAT(first_sizes, testing::ElementsAre(0, 1, 2, 3, 4));
  EXPECT_THAT(last_sizes[8], testing::ElementsAre(1, 2, 3, 4));
  EXPECT_THAT(last_sizes[9], testing::ElementsAre(0, 1, 2, 3, 4));
}

TEST(EventFrames, MeetTheCapAndFillEveryLane) {
  std::set<std::size_t> counts;
  std::set<std::uint64_t> offsets;
  for (const FrameResult& result :
       results_of_own_frames({"needle", "a", "a+"},
                             {.report = circuit::Report::Ends, .lanes = 4, .max_reports = 300})) {
    counts.insert(result.ends.size());
    offsets.insert(result.ends.empty() ? 0 : result.ends.back().offset);
  }
  EXPECT_THAT(counts, IsSupersetOf({299U, 300U, 301U, 8'000U}));
  EXPECT_THAT(offsets, IsSupersetOf({4'095U, 4'096U, 65'535U, 65'536U}));
}

TEST(EventFrames, MatchAsManyPatternsAsTheCapAndAll) {
  std::vector<std::string> patterns;
  for (char letter = 'a'; letter <= 'z'; ++letter) {
    patterns.push_back(std::string("<") + letter + '>');
  }
  std::set<std::size_t> counts;
  for (const FrameResult& result :
       results_of_own_frames(patterns, {.report = circuit::Report::Matched, .max_reports = 20})) {
    counts.insert(result.matched.size());
  }
  EXPECT_THAT(counts, IsSupersetOf({19U, 20U, 21U, 26U}));
}

TEST(EventFrames, StretchAnAnchoredMatch) {
  std::uint64_t furthest = 0;
  for (const FrameResult& result :
       results_of_own_frames({"^x(ab)+y"}, {.report = circuit::Report::Ends})) {
    furthest = std::max(furthest, result.ends.empty() ? 0 : result.ends.back().offset);
  }
  EXPECT_GE(furthest, 65'536U);
}

}  // namespace
}  // namespace fsmith
