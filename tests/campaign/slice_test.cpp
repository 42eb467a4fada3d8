// The first rounds of scripts/campaign.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <map>
#include <set>

#include "campaign/round.h"
#include "driver/options/option_table.h"
#include "harness/needs.h"

namespace fsmith::test {
namespace {

constexpr std::uint64_t kRoundsPerTest = 10;

class Campaign : public testing::TestWithParam<std::uint64_t> {};

TEST_P(Campaign, AgreesWithTheOracles) {
  NEEDS_SLOW_TOOLS();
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

TEST(CampaignOptions, TakeEveryChoiceOfEveryRow) {
  Random random(1);
  std::map<std::string, std::set<Words>> seen;
  circuit::CircuitOptions options;
  const Options rows = driver::circuit_options(options);
  for (int draw = 0; draw < 500; ++draw) {
    options = draw_circuit_options(random);
    for (const Option& row : rows) {
      seen[row.name()].insert(row.values());
    }
  }
  for (const Option& row : rows) {
    EXPECT_GE(seen[row.name()].size(), std::max<std::size_t>(2, row.choices.size())) << row.flag();
  }
}

TEST(CampaignOptions, LeaveAboutHalfWithoutASideband) {
  Random random(1);
  int bare = 0;
  for (int draw = 0; draw < 500; ++draw) {
    bare += draw_circuit_options(random).sidebands().empty() ? 1 : 0;
  }
  EXPECT_NEAR(bare, 250, 50);
}

TEST(CampaignOptions, ArePrintedAsTheFlagsOfVerify) {
  const sim::VerifyOptions options{.circuit = {.lanes = 4, .register_ready = true, .limits = {40}},
                                   .seed = 7,
                                   .simulator = value_named(sim::kSimulators, "icarus"),
                                   .netlist = true};
  EXPECT_EQ(fmt::format("{}", fmt::join(flags_for({.drops = {"SPACE"}}, options), " ")),
            "--drop SPACE --bytes 4 --register-ready --max-states 40 --simulator icarus --netlist "
            "--seed 7");
}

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
