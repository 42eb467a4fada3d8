// The first rounds of scripts/campaign.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "campaign/round.h"

namespace fsmith::test {
namespace {

constexpr std::uint64_t kRoundsPerTest = 10;

class Campaign : public testing::TestWithParam<std::uint64_t> {};

TEST_P(Campaign, AgreesWithTheOracles) {
  std::size_t passed = 0;
  for (std::uint64_t seed = GetParam(); seed < GetParam() + kRoundsPerTest; ++seed) {
    const Round round = play_round(seed);
    EXPECT_NE(round.ruling, Ruling::Failed) << fmt::format(
        "seed {}: {}\n{}{}", seed, fmt::join(round.flags, " "), round.source.text, round.remark);
    passed += round.ruling == Ruling::Passed ? 1 : 0;
  }
  EXPECT_GE(passed, kRoundsPerTest / 2);
}

INSTANTIATE_TEST_SUITE_P(Slice, Campaign, testing::Values(1, 1 + kRoundsPerTest));

TEST(CampaignJudges, NoticeAnotherSource) {
  for (const auto draw : {draw_pattern_list, draw_automaton, draw_lexer}) {
    Random random(1);
    const DrawnSource drawn = draw(random);
    const DrawnSource other = draw(random);
    Diagnostics diagnostics;
    const formats::Source source =
        formats::load({other.file, other.text}, other.request, diagnostics);
    EXPECT_TRUE(drawn.disagreement(source, {}, other.frames)) << drawn.text << other.text;
  }
}

}  // namespace
}  // namespace fsmith::test
