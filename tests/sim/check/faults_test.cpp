// The testbench and scoreboard against a small matcher with planted faults.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "harness/errors.h"
#include "harness/needs.h"
#include "harness/paths.h"
#include "sim/check/shrink.h"
#include "sim/sources.h"
#include "support/files/files.h"

namespace fsmith {
namespace {

using namespace sim;

using testing::AnyOfArray;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

// In the order of the parameters in faulty_matcher.v.
enum class Switch {
  None,
  WrongTransition,
  ExtraByte,
  MissingByte,
  WrongAccept,
  LosesBeat,
  Hangs,
  StateNotReset,
  ValidNotReset,
  SlowReset,
  HalfRate,
  DirtyPadding,
  WaitsForInput,
  WaitsForReady,
  TakesJunk,
  IgnoresKeep,
  KeepsState,
  DropsLast,
  ChangesData,
  RepeatsBeat,
  Finishes,
  Oscillates,
};

struct Planted {
  Switch fault;
  std::vector<Fault> symptoms;
};

std::vector<Planted> planted_faults() {
  return {
      {Switch::WrongTransition, {Fault::WrongPatterns}},
      {Switch::ExtraByte, {Fault::WrongPatterns}},
      {Switch::MissingByte, {Fault::WrongPatterns}},
      {Switch::WrongAccept, {Fault::WrongPatterns}},
      // Every later beat then comes one place early.
      {Switch::LosesBeat,
       {Fault::UnstableOutput, Fault::WrongLast, Fault::MissingBeat, Fault::StrayBit,
        Fault::WrongPatterns}},
      {Switch::Hangs, {Fault::MissingBeat}},
      {Switch::StateNotReset, {Fault::WrongPatterns}},
      {Switch::ValidNotReset, {Fault::ValidInReset}},
      {Switch::SlowReset, {Fault::WrongPatterns}},
      {Switch::HalfRate, {Fault::BelowFullRate}},
      {Switch::DirtyPadding, {Fault::StrayBit}},
      {Switch::WaitsForReady, {Fault::InputRefused}},
      {Switch::TakesJunk, {Fault::WrongPatterns}},
      {Switch::IgnoresKeep, {Fault::StrayBit, Fault::WrongPatterns}},
      {Switch::KeepsState, {Fault::WrongPatterns}},
      {Switch::DropsLast, {Fault::WrongLast}},
      {Switch::ChangesData, {Fault::UnstableOutput}},
      {Switch::RepeatsBeat, {Fault::SurplusBeat, Fault::WrongLast, Fault::WrongPatterns}},
      {Switch::Finishes, {Fault::Breakdown}},
      {Switch::Oscillates, {Fault::Breakdown}},
  };
}

class FaultyMatcher {
 public:
  explicit FaultyMatcher(std::size_t lanes, SimulatorKind kind = {}, circuit::ResetStyle reset = {})
      : format_{.lanes = lanes,
                .patterns = 2,
                .wiring = {reset},
                .ports = circuit::stream_ports({.lanes = lanes, .reset = reset}, 2 * lanes)},
        simulator_(kind.build(rtl(), format_, {})) {}

  Checker checker(Switch fault, circuit::Report report, std::size_t lookahead = 0) {
    write_file(switches(),
               fmt::format("{:d} {}\n", report == circuit::Report::Frame, index_of(fault)));
    format_.report = report;
    format_.lookahead = lookahead;
    return {*simulator_, source_, format_, 1};
  }

  void claim_registered_ready() { format_.registers_ready = true; }

  // The Verilog testbench learns this only as it is built.
  void claim_async_reset() { format_.wiring.reset.is_async = true; }

  [[nodiscard]] std::vector<std::string> frames(circuit::Report report) const {
    return test::own_frames(source_, report);
  }

 private:
  [[nodiscard]] std::string switches() const { return (folder_.path() / "switches").string(); }

  [[nodiscard]] Rtl rtl() const {
    return {fmt::format("`define LANES {}\n`define SWITCHES \"{}\"\n{}", format_.lanes, switches(),
                        read_file(test::project_path("tests/sim/check/faulty_matcher.v")))};
  }

  ScratchFolder folder_;
  formats::Source source_ = test::source_of({"ab[0-9]c", "bb"});
  BeatFormat format_;
  std::unique_ptr<Simulator> simulator_;
};

void expect_only_faults_fail(FaultyMatcher& matcher, circuit::Report report) {
  const std::vector<std::string> frames = matcher.frames(report);
  const std::optional<Finding> false_alarm = matcher.checker(Switch::None, report).check(frames);
  EXPECT_FALSE(false_alarm) << false_alarm->failure.message;
  for (const Planted& planted : planted_faults()) {
    SCOPED_TRACE(fmt::format("report {}, switch {}", index_of(report), index_of(planted.fault)));
    const std::optional<Finding> finding = matcher.checker(planted.fault, report).check(frames);
    EXPECT_TRUE(finding);
    if (finding) {
      EXPECT_THAT(finding->failure.fault, AnyOfArray(planted.symptoms)) << finding->failure.message;
    }
  }
}

void expect_only_lookahead_may_wait(FaultyMatcher& matcher) {
  const std::vector<std::string> frames{"ab1cbb ab1cbb ab1cbb ab1cbb"};
  const auto finding =
      matcher.checker(Switch::WaitsForInput, circuit::Report::Position).check(frames);
  ASSERT_TRUE(finding);
  EXPECT_EQ(finding->failure.fault, Fault::MissingBeat);
  EXPECT_FALSE(matcher.checker(Switch::WaitsForInput, circuit::Report::Position, 2).check(frames));
}

void expect_mismatch_located_and_shrunk(FaultyMatcher& matcher) {
  const std::vector<std::string> frames{"ab1c", "", "bb, ab2c and then ab7c, with more after it"};
  Checker checker = matcher.checker(Switch::MissingByte, circuit::Report::Position);
  const std::optional<Finding> finding = checker.check(frames);
  ASSERT_TRUE(finding);
  EXPECT_EQ(finding->failure.frame, 2);
  EXPECT_EQ(finding->failure.offset, 22);
  EXPECT_THAT(finding->failure.expected, ElementsAre(PatternId{0}));
  EXPECT_THAT(finding->failure.actual, IsEmpty());
  const std::optional<Counterexample> small = shrink(checker, frames, finding->failure);
  ASSERT_TRUE(small);
  EXPECT_THAT(small->frames, ElementsAre("ab7c"));
}

void expect_shrunk_input_fails_again(FaultyMatcher& matcher, Switch fault) {
  const std::vector<std::string> frames = matcher.frames(circuit::Report::Position);
  Checker checker = matcher.checker(fault, circuit::Report::Position);
  const std::optional<Finding> finding = checker.check(frames);
  ASSERT_TRUE(finding);
  const std::optional<Counterexample> small = shrink(checker, frames, finding->failure);
  ASSERT_TRUE(small);
  EXPECT_THAT(small->frames, testing::Each(testing::SizeIs(testing::Le(8))));
  EXPECT_TRUE(matcher.checker(fault, circuit::Report::Position).check(small->frames));
}

void expect_ready_path_found(FaultyMatcher& matcher) {
  matcher.claim_registered_ready();
  const std::vector<std::string> frames{"bb"};
  const std::optional<Finding> finding =
      matcher.checker(Switch::None, circuit::Report::Frame).check(frames);
  ASSERT_TRUE(finding);
  EXPECT_EQ(finding->failure.fault, Fault::ReadyPath);
}

void expect_clocked_reset_found(FaultyMatcher& matcher) {
  const std::vector<std::string> frames{"ab1cbb ab1cbb"};
  const auto finding = matcher.checker(Switch::None, circuit::Report::Position).check(frames);
  ASSERT_TRUE(finding);
  EXPECT_THAT(finding->failure.message, HasSubstr("asynchronous reset, before the clock"));
}

// Each test runs in a process of its own, so those that share a build are one test.
TEST(PlantedFaults, FailAtOneByteAClock) {
  NEEDS_SLOW_TOOLS();
  FaultyMatcher matcher(1);
  expect_only_faults_fail(matcher, circuit::Report::Position);
  expect_only_faults_fail(matcher, circuit::Report::Frame);
  expect_only_lookahead_may_wait(matcher);
  expect_mismatch_located_and_shrunk(matcher);
  for (const Switch fault : {Switch::LosesBeat, Switch::StateNotReset, Switch::KeepsState}) {
    expect_shrunk_input_fails_again(matcher, fault);
  }
  expect_ready_path_found(matcher);
}

// With nine lanes, tdata is wider than a machine word and tkeep is wider than a byte.
TEST(PlantedFaults, FailAtNineBytesAClock) {
  NEEDS_SLOW_TOOLS();
  FaultyMatcher matcher(9);
  expect_only_faults_fail(matcher, circuit::Report::Position);
  expect_only_lookahead_may_wait(matcher);
  expect_mismatch_located_and_shrunk(matcher);
  matcher.claim_async_reset();
  expect_clocked_reset_found(matcher);
}

// The two testbenches are written in two languages, and must play a script alike.
TEST(PlantedFaults, FailAlikeInIcarus) {
  NEEDS_SLOW_TOOLS();
  FaultyMatcher verilated(2);
  FaultyMatcher icarus(2, value_named(kSimulators, "icarus"));
  const std::vector<std::string> frames{"ab7c bbcb", "",    "ab",      "1c",   "ab\267c",
                                        "a",         "b2c", "xab1cbb", "xab1c"};
  EXPECT_FALSE(icarus.checker(Switch::None, circuit::Report::Position).check(frames));
  for (const Planted& planted : planted_faults()) {
    SCOPED_TRACE(index_of(planted.fault));
    if (planted.fault == Switch::Oscillates) {
      continue;  // Only a minute of silence shows that.
    }
    const auto first = verilated.checker(planted.fault, circuit::Report::Position).check(frames);
    const auto second = icarus.checker(planted.fault, circuit::Report::Position).check(frames);
    ASSERT_TRUE(first && second);
    const bool lacks_reset = planted.fault == Switch::StateNotReset ||
                             planted.fault == Switch::ValidNotReset ||
                             planted.fault == Switch::SlowReset;
    if (!lacks_reset && planted.fault != Switch::Finishes) {
      const auto key = [](const Finding& found) {
        return std::tuple(found.trial, found.failure.message, found.failure.earlier_beats);
      };
      EXPECT_EQ(key(*first), key(*second));
    }
  }
  expect_ready_path_found(icarus);
  FaultyMatcher async(1, value_named(kSimulators, "icarus"), {.is_async = true});
  expect_clocked_reset_found(async);
}

class UserRtl : public testing::TestWithParam<std::string> {
 protected:
  static Error refusal_of(const std::string& verilog,
                          const std::optional<std::string>& module = {}) {
    const ScratchFolder folder;
    write_file(folder.path() / "my design.v", verilog);
    const SimulatorKind kind = value_named(kSimulators, GetParam());
    const BeatFormat format{.ports = circuit::stream_ports({}, 1)};
    Error error = test::error_from(
        [&] { kind.build(read_rtl(folder.path() / "my design.v", module), format, {}); });
    EXPECT_EQ(error.status(), ExitStatus::BadInput) << error.what();
    return error;
  }
};

INSTANTIATE_TEST_SUITE_P(Simulators, UserRtl, testing::ValuesIn(names_in(kSimulators)));

TEST_P(UserRtl, NamesEveryPortThatDoesNotFit) {
  NEEDS_SLOW_TOOLS();
  const Error error = refusal_of(
      "module m(input clk, output rst, input [15:0] s_axis_tdata, input enable, output debug);\n"
      "endmodule\n");
  EXPECT_THAT(error.what(), HasSubstr("rst is an output of 1 bit, but should be an input"));
  EXPECT_THAT(error.what(), HasSubstr("s_axis_tdata is an input of 16 bits, but should be"));
  EXPECT_THAT(error.what(), HasSubstr("m_axis_tvalid is missing"));
  EXPECT_THAT(error.what(), HasSubstr("enable is an input"));
  EXPECT_THAT(error.what(), testing::Not(testing::AnyOf(HasSubstr("debug"), HasSubstr("clk"))));
}

TEST_P(UserRtl, NeedsANameAmongSeveralModules) {
  NEEDS_SLOW_TOOLS();
  const std::string two = "module one(input a); endmodule\nmodule two(input b); endmodule\n";
  EXPECT_THAT(refusal_of(two).what(), HasSubstr("several top modules: one, two"));
  EXPECT_THAT(refusal_of(two, "two").what(), HasSubstr("b is an input"));
  EXPECT_THAT(refusal_of(two, "three").what(), HasSubstr("has no module three"));
  EXPECT_THAT(refusal_of(two, "a b").what(), HasSubstr("is not a module's name"));
  EXPECT_THAT(refusal_of("// nothing\n").what(), HasSubstr("has no module"));
}

TEST_P(UserRtl, PlacesASyntaxErrorInTheUsersFile) {
  NEEDS_SLOW_TOOLS();
  const Error error = refusal_of("\xef\xbb\xbfmodule m(input a);\r\n  wire = 1;\r\nendmodule\r\n");
  const int column = GetParam() == "verilator" ? 8 : 1;
  EXPECT_THAT(error.what(),
              HasSubstr(fmt::format("my design.v:2:{}: error: syntax error", column)));
}

TEST(TopModule, IsTheOneThatNoOtherUses) {
  EXPECT_EQ(
      top_module({"// module a;\nmodule b; /* top */ initial $display(\"\\\" top\"); endmodule\n"
                  "module top; b b1(); endmodule : top\n/* module c"}),
      "top");
}

TEST(Recording, RefusesEventsThatStopShort) {
  const std::array<testbench::Event, 2> events{
      {{.kind = testbench::EventKind::Reset}, {.kind = testbench::EventKind::Done}}};
  const auto read = [&](std::size_t count) {
    std::size_t taken = 0;
    return read_recording(
        [&] { return taken < count ? std::optional(events[taken++]) : std::nullopt; });
  };
  EXPECT_EQ(read(events.size()).episodes.size(), 1);
  for (std::size_t count = 0; count < events.size(); ++count) {
    EXPECT_EQ(test::error_from([&] { read(count); }).status(), ExitStatus::ToolFailed);
  }
}

}  // namespace
}  // namespace fsmith
