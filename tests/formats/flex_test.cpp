// Flex files: their tokens against scanners that flex builds, and what is refused.
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <sstream>

#include "automata/token_matcher.h"
#include "formats/load.h"
#include "harness/errors.h"
#include "harness/flex_oracle.h"
#include "harness/paths.h"
#include "support/escape.h"
#include "support/files.h"

namespace fsmith::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

Source flex_source(const std::string& text, const SourceRequest& request = {}) {
  Diagnostics diagnostics;
  return load({"a.l", text}, request, diagnostics);
}

void expect_tokens_of_flex(const std::vector<FlexCase>& cases) {
  std::istringstream expected(tokens_by_flex(cases));
  for (const FlexCase& flex_case : cases) {
    const Source source = flex_source(flex_case.text);
    const Scanner scanner = build_scanner(source.nfa, *source.lexer, {});
    TokenMatcher matcher(scanner, *source.lexer);
    for (const std::string& frame : flex_case.frames) {
      std::string ours;
      for (const Token& token : matcher.match(frame)) {
        ours += fmt::format("{}:{} ", index_of(token.rule), token.length);
      }
      std::string theirs;
      ASSERT_TRUE(std::getline(expected, theirs));
      ASSERT_EQ(ours, theirs) << flex_case.text << quoted_bytes(frame.substr(0, 200));
    }
  }
}

TEST(Flex, ExamplesGiveTheTokensOfFlex) {
  std::vector<std::string> frames{"1. .. 1.5e+ 0x \"open\n #if\n/* a **/ 'b'",
                                  std::string(70'000, 'a')};
  for (const char* file : {"CMakePresets.json", "compiler/automata/minimize.cpp", "README.md"}) {
    frames.push_back(read_file(project_path(file)));
  }
  std::vector<FlexCase> cases;
  for (const char* name : {"keywords.l", "json.l", "c.l"}) {
    cases.push_back({read_file(project_path("examples") / name), frames});
  }
  expect_tokens_of_flex(cases);
}

TEST(Flex, RandomRulesGiveTheTokensOfFlex) {
  expect_tokens_of_flex(random_flex_cases(40, 1));
}

TEST(Flex, RefusesAtTheLineWithTheReason) {
  const std::vector<std::array<std::string, 3>> cases{
      {"a x\nb y\n", "2:1", "no %%"},
      {"%%\n{x} ;\n", "2:1", "{x} is not defined"},
      {"x a{y}\ny {x}\n%%\nb{x} ;\n", "4:2", "defined through itself"},
      {"%%\n<S>a ;\n", "2:2", "S is not a start condition"},
      {"%%\na BEGIN(S);\n", "2:9", "S is not a start condition"},
      {"%%\na { if (x) {\nb ;\n", "2:3", "action is not closed"},
      {"%%\na/b ;\n", "2:2", "trailing context"},
      {"%%\na$ ;\n", "2:2", "trailing context"},
      {"%%\na yypop_buffer_state();\n", "2:3", "yypop_buffer_state is not supported"},
      {"%%\na YY_FLUSH_BUFFER;\n", "2:3", "YY_FLUSH_BUFFER is not supported"},
      {"%%\n[^a]{+}[b] ;\n", "2:5", "loses the ^"},
      {"D a|b\\$\n%%\nx{D} ;\n", "3:2", "does not group"},
      {"%x S\n%{\n#define OUT if (n) return 1\n%}\n%%\na { OUT; BEGIN S; }\n", "6:10",
       "conditional"},
      {"%%\na REJECT;\n", "2:3", "REJECT is not supported"},
      {"%%\na {\n  yyless(1);\n}\n", "3:3", "yyless is not supported"},
      {"%x S\n%%\na if (n) BEGIN S;\n", "3:10", "conditional"},
      {"%x S\n%%\na { if (n) return 1; BEGIN S; }\n", "3:22", "conditional"},
      {"%x S\n%%\na { for (;;) { f(); BEGIN S; } }\n", "3:21", "conditional"},
      {"%%\na skip();\n%%\nint get() { return input(); }\nvoid skip() { get(); }\n", "2:3",
       "skip reads"},
      {"%{\n#define BACK unput('a')\n%}\n%%\na BACK;\n", "5:3", "BACK reads"},
  };
  for (const auto& [text, place, reason] : cases) {
    const std::string& file = text;
    const Error error = error_from([&] { flex_source(file); });
    EXPECT_EQ(error.status(), ExitStatus::BadInput);
    EXPECT_THAT(error.what(), StartsWith("a.l:" + place + ": error: ")) << text;
    EXPECT_THAT(error.what(), HasSubstr(reason)) << text;
  }
}

TEST(Flex, NamesNumbersAndDropsRules) {
  const Source source = flex_source(
      "%%\r\n<<EOF>> return END;\r\na/b ;\r\nc { puts(\"REJECT\"); s.input(); return (C); }\r\nd ;",
      {.skip_unsupported = true, .drops = {"C", "0"}});
  ASSERT_EQ(source.patterns.size(), 3U);
  EXPECT_TRUE(source.patterns[PatternId{0}].skipped);
  EXPECT_EQ(source.patterns[PatternId{1}].name, "C");
  const Scanner scanner = build_scanner(source.nfa, *source.lexer, {});
  EXPECT_EQ(TokenMatcher(scanner, *source.lexer).match("abcd"),
            (std::vector<Token>{{RuleNumber{3}, 3, 1}}));
}

TEST(Flex, WarnsOfARuleThatCanNeverMatch) {
  Diagnostics diagnostics;
  load({"a.l", "%%\n[a-z]+ ;\nif ;\n"}, {}, diagnostics);
  ASSERT_EQ(diagnostics.all().size(), 1U);
  EXPECT_THAT(render(diagnostics.all().front()), StartsWith("a.l:3:1: warning: rule 2 can never"));
}

TEST(Flex, FindsTheMostBackup) {
  const auto need = [](const std::string& text) {
    const Source source = flex_source(text);
    return backup_need(build_scanner(source.nfa, *source.lexer, {}));
  };
  EXPECT_EQ(need(read_file(project_path("examples/keywords.l"))).most, 0U);
  EXPECT_EQ(need("%%\n[0-9]+(e[+-]?[0-9]+)? ;\n").most, 2U);
  EXPECT_EQ(need("%%\n\\\"[a-z]*\\\" ;\n").most, std::nullopt);
}

}  // namespace
}  // namespace fsmith::test
