#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "formats/common/error_list.h"
#include "formats/loading.h"
#include "harness/errors.h"

namespace fsmith::test {
namespace {

using namespace formats;

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

Error error_of(const SourceRequest& request) {
  Diagnostics diagnostics;
  return error_from([&] { load(request, diagnostics); });
}

TEST(PatternList, NumbersPatternsPastCommentsAndBlankLines) {
  const Loaded list = load_text("a.regex", "# rules\n\nab+\n  \n  # more\n\\#c");
  EXPECT_THAT(list.matched("xabb#c"), ElementsAre(0, 1));
  EXPECT_THAT(list.warnings, IsEmpty());
  EXPECT_EQ(list.source.patterns[PatternId{1}].text, "\\#c");
  EXPECT_EQ(list.source.patterns[PatternId{1}].where->line, 6U);
  EXPECT_EQ(list.source.nfa.owner(list.source.nfa.starts()[1].state), PatternId{1});
}

TEST(PatternList, ReadsFlagsIdsAndInnerSlashes) {
  const Loaded list = load_text("a.pcre", "/a.b/is \n 17:/a/b/\n/a.b/\n");
  EXPECT_THAT(list.matched("A\nB"), ElementsAre(0));
  EXPECT_THAT(list.matched("a/b"), ElementsAre(0, 1, 2));
  EXPECT_EQ(list.source.patterns[PatternId{0}].text, "/a.b/is");
  EXPECT_EQ(list.source.patterns[PatternId{1}].id, "17");
}

TEST(PatternList, ReadsFilesAsWindowsSavesThem) {
  using namespace std::string_view_literals;
  for (const std::string_view text : {"\xef\xbb\xbf/a/\r\n/b/i\r\n"sv,
                                      "\xff\xfe"
                                      "a\0\r\0\n\0B\0"sv}) {
    EXPECT_THAT(load_text("A.TXT", text).matched("aB"), ElementsAre(0, 1));
  }
}

TEST(PatternList, KeepsTheSlashesOfABareList) {
  const Loaded paths = load_text("a.re", "/etc/passwd\nroot\n");
  EXPECT_THAT(paths.matched("/etc/passwd"), ElementsAre(0));
  EXPECT_THAT(paths.warnings, IsEmpty());

  for (const char* text : {"/tmp/\nroot\n", "/tmp/g\n"}) {
    const Loaded doubtful = load_text("a.re", text);
    EXPECT_THAT(doubtful.matched("tmp"), IsEmpty());
    ASSERT_EQ(doubtful.warnings.size(), 1U);
    EXPECT_THAT(summary(doubtful.warnings[0]), StartsWith("1:1: the file is read as bare"));
  }
}

TEST(PatternList, FormatOverridesTheGuess) {
  const Loaded list = load_text("a.nfa", "/tmp/\n", {.format = "bare"});
  EXPECT_THAT(list.matched("tmp"), IsEmpty());
  EXPECT_THAT(list.matched("/tmp/"), ElementsAre(0));
  EXPECT_THAT(list.warnings, IsEmpty());
}

TEST(PatternList, WarnsOfBlanksAroundABarePattern) {
  const Loaded list = load_text("a.re", "a\nGET \n");
  EXPECT_THAT(list.matched("GET"), IsEmpty());
  ASSERT_EQ(list.warnings.size(), 1U);
  EXPECT_THAT(summary(list.warnings[0]), StartsWith("2:4: blanks"));
}

TEST(PatternList, ReportsEveryBadLineAtItsColumn) {
  EXPECT_THAT(
      errors_of("a.regex", "/é(/\n/ok/\n3:/a(?=b)/\n4:/a/iW\n/a/q\nbare\n"),
      ElementsAre("1:3: this '(' is never closed",
                  AllOf(StartsWith("3:5: "), HasSubstr("not supported")),
                  "4:7: Hyperscan's Unicode-property flag 'W' is not supported",
                  "5:4: 'q' is not a flag", "6:1: this line is not of the form /regex/flags"));
}

TEST(PatternList, CapsTheErrors) {
  std::string text;
  for (int line = 0; line < 100; ++line) {
    text += "(\n";
  }
  const std::vector<std::string> errors = errors_of("a.regex", text);
  ASSERT_EQ(errors.size(), ErrorList::kCap + 1);
  EXPECT_THAT(errors.back(), HasSubstr("more errors"));
}

TEST(PatternList, NamesThePatternThatPassesALimit) {
  EXPECT_THAT(errors_of("a.re", "a{2000}\n(b{1000}){1999}\nc\n", ExitStatus::LimitPassed),
              ElementsAre(StartsWith("2:1: the patterns up to this one pass the limit")));
}

TEST(Load, RegexesSearchUnlessToldOtherwise) {
  EXPECT_THAT(load_text("a.re", "b\n^b\n^a").matched("ab"), ElementsAre(0, 2));
  EXPECT_THAT(load_text("a.re", "b\n^ab\na", {.mode = Mode::Full}).matched("ab"), ElementsAre(1));
}

TEST(Load, ExpressionsAreAlwaysBare) {
  Diagnostics diagnostics;
  const Loaded loaded{load({.expressions = {"/a/i", "#b", "a"}}, diagnostics)};
  EXPECT_THAT(loaded.matched("A#b"), ElementsAre(1));
  EXPECT_THAT(loaded.matched("/a/i"), ElementsAre(0, 2));
  EXPECT_THAT(error_of({.expressions = {"a", "b[c"}}).what(), StartsWith("-e:2:2: error:"));
}

TEST(Load, ContentSettlesWhatTheExtensionDoesNot) {
  const std::string automaton = "start p\naccept q\np a -> q\n";
  EXPECT_EQ(load_text("a.txt", automaton).source.state_names.size(), 2U);
  EXPECT_EQ(load_text("a", automaton).source.state_names.size(), 2U);
  EXPECT_EQ(load_text("a.regex", automaton).source.patterns.size(), 3U);
  EXPECT_EQ(load_text("a.txt", "start here\nnext->link\n").source.patterns.size(), 2U);
  EXPECT_THAT(load_text("a.rules", "/a/i\n").matched("A"), ElementsAre(0));
  EXPECT_THAT(errors_of("a.html", "<a/>\n"), ElementsAre(HasSubstr("shows its format")));
}

TEST(Load, RefusesWhatIsNoSource) {
  EXPECT_THAT(errors_of("a.nfa", " \n"), ElementsAre("1:1: the file is empty"));
  EXPECT_THAT(errors_of("a.re", "# a\n"), ElementsAre("1:1: the file holds no pattern"));
  EXPECT_THAT(error_of({}).what(), HasSubstr("no source"));
  EXPECT_THAT(error_of({.file = "a.re", .expressions = {"a"}}).what(), HasSubstr("both"));
  EXPECT_THAT(error_from([] { load_text("a.re", "a", {.format = "pdf"}); }).what(),
              HasSubstr("flex, regex, bare"));
  EXPECT_EQ(error_of({.file = "no such file.re"}).status(), ExitStatus::BadInput);
}

}  // namespace
}  // namespace fsmith::test
