// The flags of a list's lines, the options for a whole list, and its limits.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "formats/common/error_list.h"
#include "formats/loading.h"
#include "harness/errors.h"
#include "support/limits.h"

namespace fsmith::test {
namespace {

using namespace formats;

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

std::string repeated(std::string_view text, std::size_t count) {
  std::string result;
  for (std::size_t i = 0; i < count; ++i) {
    result += text;
  }
  return result;
}

TEST(ListFlags, ChangeTheSyntax) {
  const Loaded list = load_text("a.re", "/^b$/m\n/b # c/x\n/^.$/u\n7:/^.$/8\n/^.$/\n/^b$/\n");
  EXPECT_THAT(list.matched("a\nb\nc"), ElementsAre(0, 1));
  EXPECT_THAT(list.matched("é"), ElementsAre(2, 3));
  EXPECT_THAT(list.warnings, IsEmpty());
}

TEST(ListFlags, AnchorEveryBranchAtTheFrameStart) {
  const Loaded list = load_text("a.re", "/a|b/Am\n/a+?/GO\n/a$/mE\n1:/c*/V\n");
  EXPECT_THAT(list.matched("b"), ElementsAre(0, 3));
  EXPECT_THAT(list.matched("x\nb\na"), ElementsAre(1, 2, 3));
  EXPECT_THAT(list.warnings, IsEmpty());
}

TEST(ListFlags, WarnOnceForEachKindThatIsIgnored) {
  const Loaded list = load_text("a.re", "/a/iU\n/b/HW\n/c/R\n/d/RP\n1:/e/HL\n2:/f/HPQ\n3:/g/CU\n");
  EXPECT_THAT(list.matched("Abcdefg"), ElementsAre(0, 1, 2, 3, 4, 5, 6));
  EXPECT_THAT(warnings_of(list),
              ElementsAre(StartsWith("1:5: flags that choose a Snort or Suricata buffer"),
                          StartsWith("3:4: Snort's relative flag R"),
                          StartsWith("5:6: Hyperscan's single-match flag H"),
                          StartsWith("5:7: Hyperscan's start-of-match flag L"),
                          StartsWith("6:7: Hyperscan's prefilter flag P"),
                          StartsWith("6:8: Hyperscan's quiet flag Q")));
}

TEST(ListFlags, SayThatAnAnchoredRelativePatternMissesMatches) {
  for (const std::string anchored : {"/^abc/R", "/abc/AR", "/x|^abc/mR"}) {
    EXPECT_THAT(warnings_of(load_text("a.re", "/[^a]/R\n" + anchored + "\n" + anchored)),
                ElementsAre(testing::EndsWith("can find more than Snort does"),
                            testing::EndsWith("matches are missed")));
  }
}

TEST(ListFlags, AreRefusedIfTheyWouldChangeTheMatches) {
  EXPECT_THAT(errors_of("a.re", "/a$/E\n/a/W8\n1:/2&3/C\n/a/s{min_offset=5,max_offset=9}\n/a/é"),
              ElementsAre(StartsWith("1:5: in a pattern with $, Snort's flag 'E'"),
                          StartsWith("2:4: Hyperscan's Unicode-property flag 'W'"),
                          StartsWith("3:8: Hyperscan's logical-combination flag 'C'"),
                          StartsWith("4:6: Hyperscan's extended parameter 'min_offset'"),
                          "5:4: 'é' is not a flag"));
}

TEST(SkipUnsupported, KeepsNumbersAndWarnsOfEach) {
  const std::string text = "/a/\n8:/(a)\\1/\n9:/a/W\n/a/\n";
  const Loaded list = load_text("a.re", text, {.skip_unsupported = true});
  EXPECT_THAT(list.matched("aa"), ElementsAre(0, 3));
  EXPECT_TRUE(list.source.patterns[PatternId{1}].skipped);
  EXPECT_EQ(list.source.patterns[PatternId{1}].id, "8");
  EXPECT_FALSE(list.source.patterns[PatternId{3}].skipped);
  EXPECT_THAT(warnings_of(list),
              ElementsAre(AllOf(StartsWith("2:7: pattern 1 is skipped"), HasSubstr("reference")),
                          StartsWith("3:6: pattern 2 is skipped")));
  EXPECT_THAT(error_from([&] { load_text("a.re", text); }).what(), HasSubstr("--skip-unsupported"));
}

TEST(SkipUnsupported, MaySkipAllButNothingMistyped) {
  EXPECT_THAT(load_text("a.re", "(?=a)\n\\i", {.skip_unsupported = true}).matched("ai"), IsEmpty());
  EXPECT_THAT(error_from([] { load_text("a.re", "(?=a)\n(", {.skip_unsupported = true}); }).what(),
              HasSubstr("never closed"));
}

TEST(FixedStrings, AreWholeLinesWhateverTheyHold) {
  const Loaded list = load_text("words", "a.b\r\n\r\n/c/i\r\n#d(\\E\r\n", {.literal = true});
  EXPECT_THAT(list.matched("axb c A.B"), IsEmpty());
  EXPECT_THAT(list.matched("a.b /c/i #d(\\E"), ElementsAre(0, 1, 2));
  EXPECT_THAT(warnings_of(list), ElementsAre(StartsWith("4:1: a list of fixed strings has no")));
}

TEST(ListOptions, GiveEveryPatternAFlag) {
  EXPECT_THAT(load_text("a.re", "/a/\n/(?-i)a/", {.ignore_case = true}).matched("A"),
              ElementsAre(0));
  EXPECT_THAT(
      load_text("a", "é.\né", {.literal = true, .ignore_case = true, .utf = true}).matched("Éx"),
      ElementsAre(1));
  Diagnostics diagnostics;
  const Loaded given{
      load({.expressions = {"a+", "b+"}, .literal = true, .ignore_case = true}, diagnostics)};
  EXPECT_THAT(given.matched("A+bb"), ElementsAre(0));
}

TEST(ListOptions, AreRefusedWhereTheyCannotApply) {
  EXPECT_THAT(error_from([] { load_text("a.nfa", "start p", {.ignore_case = true}); }).what(),
              HasSubstr("-i applies to patterns"));
  EXPECT_THAT(
      error_from([] { load_text("a", "/a/", {.format = "delimited", .literal = true}); }).what(),
      HasSubstr("disagree"));
}

TEST(ListWarnings, NameWhatMayBeMisread) {
  EXPECT_THAT(warnings_of(load_text("a.re", "####\n## a\n#include\nb")),
              ElementsAre(StartsWith("3:1: a line that starts with # is a comment")));
  for (const char* line : {R"("/a/i")", R"(pcre:!"/a/Ui";)", "!/a/"}) {
    EXPECT_THAT(warnings_of(load_text("a.re", line)), ElementsAre(HasSubstr("this whole line")));
  }
  const Loaded classes = load_text("a.re", repeated("1:/a[é]/\n", 100));
  ASSERT_EQ(classes.warnings.size(), ErrorList::kCap + 1);
  EXPECT_THAT(summary(classes.warnings[1]), StartsWith("2:6: "));
}

TEST(PatternList, KeepsRawHighBytes) {
  const Loaded list = load_text("a.re", "/caf\xe9/\n/café/\n/\xff/");
  EXPECT_THAT(list.matched("caf\xe9"), ElementsAre(0));
  EXPECT_THAT(warnings_of(list), ElementsAre(StartsWith(R"(1:5: the byte \xe9 is not UTF-8)")));
  EXPECT_THAT(errors_of("a.re", "/caf\xe9/u"), ElementsAre(HasSubstr("UTF-8")));
}

TEST(ListLimits, NameTheLineThatPassesThem) {
  const auto errors = [](const std::string& text) {
    return errors_of("a.re", text, ExitStatus::LimitPassed);
  };
  EXPECT_THAT(errors(repeated("a\n", kMaxPatterns + 1)),
              ElementsAre("1000001:1: the list passes the limit of 1000000 patterns"));
  EXPECT_THAT(errors("a\n" + std::string(kMaxListBytes, '(')),
              ElementsAre("2:1: the list passes the limit of 16 MiB of patterns"));
  EXPECT_THAT(errors(std::string(kMaxSourceLines, '\n') + "a"),
              ElementsAre("20000001:1: the file passes the limit of 20000000 lines"));
}

}  // namespace
}  // namespace fsmith::test
