// Generated designs against the software matcher.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <set>

#include "driver/compile.h"
#include "harness/paths.h"
#include "sim/repeat_command.h"
#include "sim/sources.h"
#include "sim/verdict_text.h"
#include "sim/verify.h"
#include "support/files.h"

namespace fsmith {
namespace {

namespace fs = std::filesystem;
using test::source_of;
using testing::HasSubstr;

struct Case {
  std::string label;
  Source source;
  CircuitOptions options;
};

// Nearly all of a small design's build goes on Verilator's runtime, so many share one, behind a
// selector that is read from a file. Only the chosen design's clock runs.
constexpr std::string_view kSelector = R"(
module selector (
    input wire clk, rst, s_axis_tkeep, s_axis_tlast, s_axis_tvalid, m_axis_tready,
    input wire [7:0] s_axis_tdata,
    output wire s_axis_tready, m_axis_tlast, m_axis_tvalid,
    output wire [7:0] m_axis_tdata);
  integer file, chosen;
  initial begin
    file = $fopen("{file}", "r");
    if ($fscanf(file, "%d", chosen) != 1) $stop;
  end
  wire [10:0] outputs [0:{count}-1];
  assign {{s_axis_tready, m_axis_tlast, m_axis_tvalid, m_axis_tdata}} = outputs[chosen];
{instances}endmodule
)";

constexpr std::string_view kInstance = R"(
  design_{0} instance_{0} (.clk(clk && chosen == {0}), .s_axis_tready(outputs[{0}][10]),
      .m_axis_tlast(outputs[{0}][9]), .m_axis_tvalid(outputs[{0}][8]),
      .m_axis_tdata(outputs[{0}][7:0]), .*);
)";

Rtl behind_selector(const std::vector<Case>& cases, const fs::path& choice) {
  Rtl rtl;
  std::string instances;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    Diagnostics diagnostics;
    const std::string name = fmt::format("design_{}", i);
    rtl.verilog += compile(cases[i].source, cases[i].options, name, diagnostics).verilog;
    instances += fmt::format(fmt::runtime(kInstance), i);
  }
  rtl.verilog += fmt::format(fmt::runtime(kSelector), fmt::arg("file", choice.string()),
                             fmt::arg("count", cases.size()), fmt::arg("instances", instances));
  return rtl;
}

// Each case has one lane and at most eight patterns.
void expect_all_pass(const std::vector<Case>& cases) {
  const ScratchFolder folder;
  const fs::path choice = folder.path() / "choice";
  const Simulator simulator(behind_selector(cases, choice), {}, {.optimizes = true});
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const auto& [label, source, options] = cases[i];
    write_file(choice, std::to_string(i));
    Checker checker(simulator, source, beat_format(source, options), i);
    const std::optional<Finding> finding = checker.check(test::own_frames(source, options.report));
    EXPECT_FALSE(finding) << label << ": " << finding->failure.message;
  }
}

TEST(GeneratedDesigns, PassWithEveryEncodingReportAndMode) {
  const std::vector<std::vector<std::string>> sets{{"^x[0-9]+y", "a(b|cd)*e", "e.", "z?"}, {"ab"}};
  std::vector<Case> cases;
  for (const std::vector<std::string>& patterns : sets) {
    for (const Mode mode : {Mode::Search, Mode::Full}) {
      for (const Report report : {Report::Position, Report::Frame}) {
        for (const Encoding encoding : {Encoding::Binary, Encoding::OneHot}) {
          cases.push_back({fmt::format("{}, mode {}, report {}, encoding {}", patterns.front(),
                                       index_of(mode), index_of(report), index_of(encoding)),
                           source_of(patterns, mode),
                           {encoding, report}});
        }
      }
    }
  }
  expect_all_pass(cases);
}

// The NFAs take the four pairs of encoding and report in turn.
TEST(GeneratedDesigns, PassForTheTextbookNfas) {
  const std::set<fs::path> files(fs::directory_iterator(test::project_path("tests/data/textbook")),
                                 {});
  std::vector<Case> cases;
  for (const fs::path& file : files) {
    if (file.extension() == ".nfa") {
      Diagnostics diagnostics;
      const Encoding encoding = cases.size() % 2 == 0 ? Encoding::Binary : Encoding::OneHot;
      const Report report = cases.size() % 4 < 2 ? Report::Position : Report::Frame;
      cases.push_back({file.filename(), load({.file = file}, diagnostics), {encoding, report}});
    }
  }
  ASSERT_EQ(cases.size(), 51);
  expect_all_pass(cases);
}

TEST(Verify, CountsGivenFramesOnce) {
  Diagnostics diagnostics;
  // Seventy patterns make m_axis_tdata wider than a machine word.
  const Source source = source_of(std::vector<std::string>(70, "ab"), Mode::Full);
  const Verdict verdict = verify(source, {.frames = {{"ab", "", "az"}}}, diagnostics);
  EXPECT_EQ(describe(verdict, source, {}),
            "passed: 3 frames, 4 bytes; 3 of 12 DFA transitions covered\n");
}

TEST(Verify, ExplainsAndKeepsAFailure) {
  const ScratchFolder folder;
  const fs::path rtl = folder.path() / "it's wrong.v";
  const fs::path kept = folder.path() / "kept files";
  Diagnostics diagnostics;
  write_file(rtl, compile(source_of({"a[0-68-9]z"}), {}, "wrong", diagnostics).verilog);
  const Source source = source_of({"a[0-9]z"});
  const Verdict verdict = verify(source, {.rtl = rtl, .keep = kept}, diagnostics);
  ASSERT_FALSE(verdict.passed());
  const std::string text = describe(verdict, source, {"fsmith", "verify", "-e", "a[0-9]z"});
  EXPECT_THAT(text, HasSubstr("short failing input: \"a7z\"\n  frame 0, offset 3: "));
  EXPECT_THAT(text, HasSubstr("expected: pattern 0 (a[0-9]z)\n  actual:   no pattern\n"));
  EXPECT_THAT(text, HasSubstr("fsmith verify -e 'a[0-9]z' --text a7z\n"));
  EXPECT_EQ(read_file(kept / "failing.hex"), "61377a\n");
  EXPECT_EQ(read_file(kept / "design.v"), read_file(rtl));
  EXPECT_THAT(read_file(kept / "waveform.vcd"), HasSubstr("b00110111 "));
}

TEST(RepeatCommand, ReplacesTheFramesOnlyByShortOnes) {
  const std::vector<std::string> arguments{"fsmith", "verify",  "--lines", "a b",
                                           "-e",     "--input", "--seed=2"};
  const std::string original = "fsmith verify --lines 'a b' -e --input --seed=2";
  EXPECT_EQ(repeat_command(arguments, std::nullopt), original);
  EXPECT_EQ(repeat_command(arguments, Counterexample{{std::string(5000, 'a')}}), original);
  EXPECT_EQ(repeat_command(arguments, Counterexample{{std::string("\0\n", 2), ""}}),
            "printf '%s\\n' 000a '' | fsmith verify -e --input --seed=2 --hex -");
  EXPECT_EQ(repeat_command({"fsmith", "verify", "--text=x", "--json", "--", "-a.nfa"},
                           Counterexample{{"a b"}}),
            "fsmith verify --json --text 'a b' -- -a.nfa");
}

}  // namespace
}  // namespace fsmith
