// Generated tokenizers against the software one.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "driver/compile.h"
#include "formats/load.h"
#include "harness/needs.h"
#include "harness/paths.h"
#include "sim/model/beat_text.h"
#include "sim/model/expectation.h"
#include "sim/selector.h"
#include "sim/stimulus/lexer/token_stimulus.h"
#include "sim/verify.h"
#include "support/escape.h"

namespace fsmith {
namespace {

using namespace sim;

using test::Case;
using testing::HasSubstr;

constexpr std::array kLexerEncodings{circuit::Encoding::Binary, circuit::Encoding::Gray,
                                     circuit::Encoding::OneHot, circuit::Encoding::Rom};

constexpr const char* kNoBackup = "%%\nif ;\n[a-z]+ ;\n[ \\n]+ ;\n[\\0\\x80-\\xff]+ ;\n";
constexpr const char* kBounded = "%%\n[0-9]+ ;\n[0-9]+\\.[0-9]+ ;\n\\.\\.\\. ;\nabcde ;\n\" \" ;\n";
constexpr const char* kStrings = "%%\n\\\"[^\"\\n]*\\\" ;\n[a-z]+ ;\n\" \"+ ;\n";
constexpr const char* kContexts =
    "%x B\n%%\n\\< BEGIN(B);\n\\<ab*c ;\n^a+ ;\n\\n ;\n\\naab ;\n"
    "<B>a ;\n<B>^b ;\n<B>\\> BEGIN(INITIAL);\n<B>\\>\\na\\> ;\n";

formats::Source lexer_in(const std::filesystem::path& file) {
  Diagnostics diagnostics;
  return formats::load({.file = file}, diagnostics);
}

formats::Source lexer_of(const std::string& text, std::initializer_list<unsigned> dropped = {}) {
  const ScratchFolder folder;
  write_file(folder.path() / "rules.l", text);
  formats::Source source = lexer_in(folder.path() / "rules.l");
  for (const unsigned rule : dropped) {
    source.lexer.value().rules[static_cast<RuleNumber>(rule)].is_dropped = true;
  }
  return source;
}

Case lexer_case(const std::string& name, formats::Source source,
                const circuit::CircuitOptions& options) {
  return {fmt::format("{}, {}, backup {}", name, name_of(circuit::kEncodings, options.encoding),
                      options.backup),
          std::move(source), options};
}

// They must take every edge that input can reach.
std::vector<std::string> frames_for(const Case& tested) {
  const TokenFormat format = beat_format(tested.source, tested.options).tokens.value();
  const ScanMap map = map_lexer(tested.source.lexer.value(), format, 1);
  std::vector<std::string> frames = make_token_stimulus(map, format, {}).frames;
  const Coverage coverage = map.coverage(frames);
  EXPECT_EQ(coverage.covered, coverage.total) << tested.label;
  return frames;
}

void expect_pass(test::Selector& selector, const std::vector<Case>& cases, std::size_t chosen,
                 const std::vector<std::string>& frames) {
  const std::optional<Finding> finding = selector.check(chosen, cases[chosen], frames);
  EXPECT_FALSE(finding) << cases[chosen].label << ": " << finding->failure.message << " in "
                        << quoted_bytes(frames[finding->failure.frame].substr(0, 200));
}

TEST(TokenBeats, HoldLengthRuleOverflowAndTheClosingBeat) {
  const formats::Source source = lexer_of(kStrings, {3});
  const BeatFormat format = beat_format(source, {.backup = 2});
  TokenMatcher matcher(*format.tokens.value().scanner, source.lexer.value(), 2);
  const FrameList frames{"ab ", "", "\"ab", "a\"abc"};
  const Expectation expected =
      expect({{0, frames[0]}, {1, frames[1]}, {2, frames[2]}, {3, frames[3]}}, format, matcher);
  std::vector<std::string> beats;
  for (std::uint64_t beat = 0; beat < expected.beats.count; ++beat) {
    beats.push_back(describe_fields(expected.beats, beat, format));
  }
  EXPECT_THAT(beats, testing::ElementsAre("length 2, rule 2", "length 0, rule 0, tlast",
                                          "length 0, rule 0, tlast", "length 1, rule 0",
                                          "length 2, rule 2, tlast", "length 1, rule 2",
                                          "length 4, rule 0, overflow, tlast"));
  EXPECT_THAT(expected.frame_ends, testing::ElementsAre(2, 3, 5, 7));
  for (const SetBit one : {SetBit{6, 2}, SetBit{6, 48}, SetBit{0, 33}}) {
    EXPECT_EQ(std::ranges::count(expected.beats.ones, one), 1);
  }
}

TEST(GeneratedLexers, PassForTheExamplesInEveryEncoding) {
  NEEDS_SLOW_TOOLS();
  std::vector<Case> cases;
  for (const std::string name : {"keywords.l", "json.l", "c.l"}) {
    for (const circuit::Encoding encoding : kLexerEncodings) {
      cases.push_back(
          lexer_case(name, lexer_in(test::project_path("examples") / name), {encoding}));
    }
  }
  test::Selector selector(cases);
  std::vector<std::string> frames;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    if (i % kLexerEncodings.size() == 0) {
      frames = frames_for(cases[i]);
    }
    expect_pass(selector, cases, i, frames);
  }
}

TEST(GeneratedLexers, BackUpOverflowAndDropAsTheSoftwareDoes) {
  NEEDS_SLOW_TOOLS();
  std::vector<Case> cases;
  const auto add = [&](const std::string& name, formats::Source source, std::size_t backup) {
    const circuit::CircuitOptions options{
        .encoding = kLexerEncodings[cases.size() % kLexerEncodings.size()],
        .register_ready = cases.size() % 3 == 2,
        .backup = backup};
    cases.push_back(lexer_case(name, std::move(source), options));
  };
  add("strings", lexer_of(kStrings), 3);
  add("strings", lexer_of(kStrings), 4);
  add("no back-up", lexer_of(kNoBackup), 64);
  add("no back-up, dropping", lexer_of(kNoBackup, {0, 3}), 0);
  add("strings", lexer_of(kStrings), 0);
  add("strings, dropping", lexer_of(kStrings, {0, 3}), 1);
  add("strings, dropping", lexer_of(kStrings, {1}), 16);
  add("bounded", lexer_of(kBounded), 64);
  add("bounded, dropping", lexer_of(kBounded, {5}), 2);
  add("contexts", lexer_of(kContexts), 7);
  add("contexts, dropping", lexer_of(kContexts, {1, 4}), 2);
  test::Selector selector(cases);
  for (std::size_t i = 0; i < cases.size(); ++i) {
    expect_pass(selector, cases, i, frames_for(cases[i]));
  }

  const std::string letters(70'000, 'x');
  expect_pass(selector, cases, 0, {'"' + letters + "\"a", '"' + letters, letters + " a"});
  expect_pass(selector, cases, 2, {letters + " if"});

  // A bound that is off by one, either way, and a rule that is not dropped.
  for (const auto& [chosen, claimed] : {std::pair(0U, 1U), std::pair(1U, 0U), std::pair(2U, 3U)}) {
    EXPECT_TRUE(selector.check(chosen, cases[claimed], frames_for(cases[claimed]))) << chosen;
  }
}

TEST(Checker, MeasuresALexerAndCatchesAPlantedFault) {
  NEEDS_SLOW_TOOLS();
  const ScratchFolder folder;
  Diagnostics diagnostics;
  const formats::Source source = lexer_of("%%\nwhile ;\n[a-z]+ ;\n");
  VerifyOptions options{.rtl = folder.path() / "wrong.v"};
  const formats::Source wrong = lexer_of("%%\nwh[ie]le ;\n[a-z]+ ;\n");
  write_file(*options.rtl, driver::compile(wrong, {}, "wrong", diagnostics).verilog);
  const BeatFormat format = beat_format(source, {});
  const auto simulator = build_with_verilator(read_rtl(*options.rtl, {}), format);
  Checker checker(*simulator, source, format, 1);

  // Every byte is a token here.
  EXPECT_FALSE(checker.check(std::vector<std::string>(500, "a+b-c*d/")));
  EXPECT_GT(checker.bytes_per_clock(), 0.99);
  EXPECT_LE(checker.bytes_per_clock(), 1.0);

  const std::vector<std::string> frames = frames_for({"keyword", source, {}});
  const Failure failure = checker.check(frames).value().failure;
  const Verdict verdict{.failure = failure, .counterexample = shrink(checker, frames, failure)};
  EXPECT_THAT(describe(verdict, source, {}),
              HasSubstr("short failing input: \"whele\"\n  frame 0, offset 5: the beat should be "
                        "(length 5, rule 2, tlast), but is (length 5, rule 1, tlast)"));
}

}  // namespace
}  // namespace fsmith
