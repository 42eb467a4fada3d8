// Generated designs against the software matcher.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <bit>
#include <set>

#include "driver/compile.h"
#include "harness/needs.h"
#include "harness/paths.h"
#include "sim/check/repeat_command.h"
#include "sim/selector.h"
#include "sim/sources.h"
#include "sim/verify.h"
#include "support/escape.h"
#include "support/files/files.h"

namespace fsmith {
namespace {

using namespace sim;

namespace fs = std::filesystem;
using test::Case;
using test::source_of;
using testing::HasSubstr;

void expect_all_pass(const std::vector<Case>& cases) {
  test::Selector selector(cases);
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const auto& [label, source, options] = cases[i];
    // The DFA's frames add little for a wide design, and take far longer.
    const std::vector<std::string> frames = options.lanes == 1
                                                ? test::own_frames(source, options.report)
                                                : test::nfa_frames(source, options);
    const std::optional<Finding> finding = selector.check(i, cases[i], frames);
    EXPECT_FALSE(finding) << label << ": " << finding->failure.message << " in "
                          << quoted_bytes(frames[finding->failure.frame]);
  }
}

// A rom's table grows with the number of classes to the power of the width.
std::vector<std::string> patterns_for(circuit::Encoding encoding, std::size_t lanes,
                                      bool looks_ahead) {
  if (encoding == circuit::Encoding::Rom && lanes > 2) {
    return {looks_ahead ? "aa\\z" : "^a+", lanes == 4 ? "a[^a]b" : "a[^a]a"};
  }
  if (looks_ahead) {
    return {"ab+$", "\\bb[0-9]{2,3}\\b", "(?m)^a$"};
  }
  return {"^x[0-9]+y", "a(b|cd)*e", "e.", "z?"};
}

class EveryEncodingAndReport : public testing::TestWithParam<std::size_t> {};

// Over the widths, each pair of them meets both modes, with and without look-ahead and a skid
// buffer.
TEST_P(EveryEncodingAndReport, PassesAtThisWidth) {
  NEEDS_SLOW_TOOLS();
  const std::size_t lanes = GetParam();
  std::vector<Case> cases;
  auto turn = static_cast<std::size_t>(std::countr_zero(lanes));
  for (const circuit::Report report : {circuit::Report::Position, circuit::Report::Frame}) {
    for (const circuit::EncodingRow& row : circuit::kEncodings) {
      const circuit::Encoding encoding = row.value;
      const std::size_t variant = turn++ % 4;
      cases.push_back(test::case_of(patterns_for(encoding, lanes, variant % 2 == 0),
                                    variant == 3 ? Mode::Full : Mode::Search,
                                    {encoding, report, lanes, variant == 1 || variant == 2}));
    }
  }
  expect_all_pass(cases);
}

INSTANTIATE_TEST_SUITE_P(GeneratedDesigns, EveryEncodingAndReport, testing::Values(1, 2, 4, 8),
                         testing::PrintToStringParamName());

TEST(GeneratedDesigns, PassWithEveryReportAndMode) {
  NEEDS_SLOW_TOOLS();
  const std::vector<std::vector<std::string>> sets{{"^x[0-9]+y", "a(b|cd)*e", "e.", "z?"}, {"ab"}};
  std::vector<Case> cases;
  for (const std::vector<std::string>& patterns : sets) {
    for (const Mode mode : {Mode::Search, Mode::Full}) {
      for (const circuit::Report report : {circuit::Report::Position, circuit::Report::Frame}) {
        for (const circuit::Encoding encoding :
             {circuit::Encoding::Binary, circuit::Encoding::OneHot}) {
          cases.push_back(test::case_of(patterns, mode, {encoding, report}));
        }
      }
    }
  }
  expect_all_pass(cases);
}

// The NFAs take the four pairs of encoding and report in turn.
TEST(GeneratedDesigns, PassForTheTextbookNfas) {
  NEEDS_SLOW_TOOLS();
  const std::set<fs::path> files(fs::directory_iterator(test::project_path("tests/data/textbook")),
                                 {});
  std::vector<Case> cases;
  for (const fs::path& file : files) {
    if (file.extension() == ".nfa") {
      Diagnostics diagnostics;
      const circuit::Encoding encoding =
          cases.size() % 2 == 0 ? circuit::Encoding::Binary : circuit::Encoding::OneHot;
      const circuit::Report report =
          cases.size() % 4 < 2 ? circuit::Report::Position : circuit::Report::Frame;
      cases.push_back(
          {file.filename(), formats::load({.file = file}, diagnostics), {encoding, report}});
    }
  }
  ASSERT_EQ(cases.size(), 51);
  expect_all_pass(cases);
}

TEST(Verify, TakesAPlainMachine) {
  NEEDS_SLOW_TOOLS();
  Diagnostics diagnostics;
  const formats::Source source =
      formats::load({.file = test::project_path("examples/contains-01.nfa")}, diagnostics);
  VerifyOptions options{{.interface = circuit::Interface::Plain, .reset = {true, true}}};
  const Verdict verdict = verify(source, options, diagnostics);
  EXPECT_TRUE(verdict.passed()) << describe(verdict, source, {});
  EXPECT_EQ(verdict.coverage.covered, 6U);

  const ScratchFolder folder;
  std::string verilog = driver::compile(source, options.circuit, "", diagnostics).verilog;
  options.rtl = folder.path() / "deaf.v";
  write_file(*options.rtl, verilog.replace(verilog.find("(valid)"), 7, "(1'b1)"));
  EXPECT_FALSE(verify(source, options, diagnostics).passed());
}

TEST(Verify, TakesAnAsynchronousActiveLowReset) {
  NEEDS_SLOW_TOOLS();
  Diagnostics diagnostics;
  const formats::Source source = source_of({"ab+c$", "b"});
  const Verdict verdict = verify(source, {{.reset = {true, true}}}, diagnostics);
  EXPECT_TRUE(verdict.passed()) << describe(verdict, source, {});
}

TEST(Verify, CountsGivenFramesOnce) {
  NEEDS_SLOW_TOOLS();
  Diagnostics diagnostics;
  // Seventy patterns make m_axis_tdata wider than a machine word.
  const formats::Source source = source_of(std::vector<std::string>(70, "ab"), Mode::Full);
  const Verdict verdict = verify(source, {.frames = {{"ab", "", "az"}}}, diagnostics);
  EXPECT_EQ(describe(verdict, source, {}),
            "passed: 3 frames, 4 bytes; 3 of 12 DFA transitions covered\n");
}

TEST(Verify, CountsNfaEdgesWhereThereIsNoDfa) {
  NEEDS_SLOW_TOOLS();
  Diagnostics diagnostics;
  const formats::Source source = source_of({"a.{40}b"});
  const Verdict verdict = verify(source, {.frames = {{"xaxx", "b"}}}, diagnostics);
  EXPECT_EQ(describe(verdict, source, {}),
            "passed: 2 frames, 5 bytes; 3 of 42 NFA edges covered\n");
}

void expect_passes_without_dfa(const fs::path& file) {
  Diagnostics diagnostics;
  const formats::Source source =
      formats::load({.file = file, .skip_unsupported = true}, diagnostics);
  const Verdict verdict = verify(source, {}, diagnostics);
  EXPECT_TRUE(verdict.passed()) << file << ": " << describe(verdict, source, {});
  EXPECT_EQ(verdict.coverage.of, Counted::NfaEdges) << file;
  EXPECT_EQ(verdict.coverage.covered, source.nfa.edge_count()) << file;
}

TEST(Verify, PassesOurRuleSetThatHasNoDfa) {
  NEEDS_SLOW_TOOLS();
  expect_passes_without_dfa(test::project_path("tests/data/rules/gateway.pcre"));
}

TEST(Verify, PassesRuleSetsThatHaveNoDfa) {
  NEEDS_SLOW_TOOLS();
  for (const char* name : {"snort-backdoor.pcre", "l7.pcre"}) {
    const fs::path file = test::shared_path("cases/rules") / name;
    if (!fs::exists(file)) {
      GTEST_SKIP() << file << " is absent";
    }
    expect_passes_without_dfa(file);
  }
}

TEST(Verify, ExplainsAndKeepsAFailure) {
  NEEDS_SLOW_TOOLS();
  const ScratchFolder folder;
  const fs::path rtl = folder.path() / "it's wrong.v";
  const fs::path kept = folder.path() / "kept files";
  Diagnostics diagnostics;
  write_file(rtl, driver::compile(source_of({"a[0-68-9]z"}), {}, "wrong", diagnostics).verilog);
  const formats::Source source = source_of({"a[0-9]z"});
  const Verdict verdict = verify(source, {.rtl = rtl, .keep = kept}, diagnostics);
  ASSERT_FALSE(verdict.passed());
  const std::string text = describe(verdict, source, {{"fsmith", "verify", "-e", "a[0-9]z"}});
  EXPECT_THAT(text, HasSubstr("short failing input: \"a7z\"\n  frame 0, offset 3: "));
  EXPECT_THAT(text, HasSubstr("expected: pattern 0 (a[0-9]z)\n  actual:   no pattern\n"));
  EXPECT_THAT(text, HasSubstr("fsmith verify -e 'a[0-9]z' --text a7z\n"));
  EXPECT_EQ(read_file(kept / "failing.hex"), "61377a\n");
  EXPECT_EQ(read_file(kept / "design.v"), read_file(rtl));
  EXPECT_THAT(read_file(kept / "waveform.vcd"), HasSubstr("b00110111 "));
}

TEST(RepeatCommand, KeepsTheCircuitOptions) {
  EXPECT_EQ(repeat_command({{"fsmith", "verify", "--bytes", "4", "--register-ready", "--text", "x"},
                            {"--register-ready"}},
                           Counterexample{{"y"}}),
            "fsmith verify --bytes 4 --register-ready --text y");
}

TEST(RepeatCommand, ReplacesTheFramesOnlyByShortOnes) {
  const TypedCommand arguments{{"fsmith", "verify", "--lines", "a b", "-e", "--input", "--seed=2"}};
  const std::string original = "fsmith verify --lines 'a b' -e --input --seed=2";
  EXPECT_EQ(repeat_command(arguments, std::nullopt), original);
  EXPECT_EQ(repeat_command(arguments, Counterexample{{std::string(5000, 'a')}}), original);
  EXPECT_EQ(repeat_command(arguments, Counterexample{{std::string("\0\n", 2), ""}}),
            "printf '%s\\n' 000a '' | fsmith verify -e --input --seed=2 --hex -");
  EXPECT_EQ(repeat_command({{"fsmith", "verify", "--text=x", "--json", "--", "-a.nfa"}, {"--json"}},
                           Counterexample{{"a b"}}),
            "fsmith verify --json --text 'a b' -- -a.nfa");
}

}  // namespace
}  // namespace fsmith
