// Flex files: their tokens against scanners that flex builds, and what is refused.
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <sstream>

#include "automata/lexer/token_matcher.h"
#include "driver/lexer_context.h"
#include "formats/loading.h"
#include "harness/errors.h"
#include "harness/flex_oracle.h"
#include "harness/paths.h"
#include "support/escape.h"
#include "support/files/files.h"

namespace fsmith::test {
namespace {

using namespace formats;

using testing::ElementsAre;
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
  for (const char* file :
       {"CMakePresets.json", "compiler/automata/dfa/minimize.cpp", "README.md"}) {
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

TEST(Flex, LayoutsGiveTheTokensOfFlex) {
  const std::vector<std::string> frames{"sabsacab", "ab\nab a\n#ab a#", "xAb1 b"};
  std::vector<FlexCase> cases;
  for (const std::string rules : {
           "<S>\n{\na ;\n}\nb ;\n",
           "<S>\n  /* c */\n\n  {\n  a ;\n  } /* d\n */\nb ;\n",
           "<S>\n  a ;\nb ;\n",
           "<S,\n INITIAL>a ;\n",
           "<S>{a ;\n<INITIAL>{\nc ;\n}}b ;\n",
           "(?x: a |\n  /* c */ b\n  )+ ;\n(?# two\nlines)c ;\n",
           "{hash} ;\n{hash}b ;\n",
           "[[:Digit:][:UPPER:]]+ ;\n",
       }) {
    cases.push_back({"%top{\nstruct s {\nint n;\n};\n}\n#line 9\n%x S\nhash ^#a\n%%\ns BEGIN S;\n" +
                         rules + "%%\n",
                     frames});
  }
  cases.push_back({"%OPTION CASELESS\n%%\nab ;\n%%\n", frames});
  expect_tokens_of_flex(cases);
}

TEST(Flex, FlagsThatBeginADefinitionGiveTheTokensOfFlex) {
  std::vector<FlexCase> cases;
  for (const std::string definition :
       {"?i:stop", "?i:st|op", "?s:s.", "?x: s t  o", "?i:s(?-i:t)", "?is-x:S.", "?:st"}) {
    cases.push_back({"D " + definition + "\nE {D}p\n%%\n{E} ;\n{D}+x ;\n{D} ;\n%%\n",
                     {"StOp stop STOPp stopSTOPx", "s\nS\nStsTx sto OPp"}});
  }
  expect_tokens_of_flex(cases);
}

TEST(Flex, LiteralsOfNewerCHideNoBegin) {
  for (const std::string code :
       {"lo = 1'000; BEGIN(S); hi = 2'000;", "n = 0xf'f + 1.0'1; c = u8'a'; BEGIN S;",
        "s = R\"x(\")x\"; BEGIN S; s = R\"(\")\";", "BEGIN S; // not \\\n BEGIN 0;\n"}) {
    const Source source = flex_source("%x S\n%%\na { " + code + " }\n<S>b ;\n");
    EXPECT_EQ(source.lexer->rules[RuleNumber{1}].begins, ConditionId{1}) << code;
  }
}

TEST(Flex, WarnsOfCodeThatChangesTheTokens) {
  const std::vector<std::array<std::string, 2>> cases{
      {"%{\n#define YY_INPUT(b, n, max) n = get(b)\n%}\n%%\na ;\n", "2:9: YY_INPUT is not run"},
      {"%%\na ;\n%%\nint L::LexerInput(char* b, int n) { return 0; }\n", "4:8: LexerInput is not"},
      {"%%\na yyterminate();\nb yyterminate();\n", "2:3: yyterminate ends"},
      {"%%\na |\n<<EOF>> yyterminate();\n", "3:9: yyterminate ends"},
      {"%%\na if (n) return (0);\n", "2:10: this return ends"},
      {"%%\na exit(1);\n", "2:3: exit ends"},
      {"%{\n#define END yyterminate()\n#define STOP END\n%}\n%%\na STOP;\n", "6:3: STOP ends"},
      {"%{\n#define YY_USER_ACTION if (n) yyterminate();\n%}\n%%\na ;\n", "2:9: YY_USER_ACTION"},
      {"%%\na yyin = f;\n", "2:3: yyin reaches"},
      {"%%\na f();\n%%\nvoid f() { yy_start = 3; }\n", "2:3: f reaches"},
      {"%s S\n%%\na ;\n%%\nint main() { BEGIN(S); yylex(); }\n", "5:5: main enters"},
  };
  for (const auto& [text, warning] : cases) {
    EXPECT_THAT(warnings_of(load_text("a.l", text)), ElementsAre(StartsWith(warning))) << text;
  }
}

TEST(Flex, IsSilentOnCodeThatLeavesTheTokens) {
  const std::string text = R"flex(%{
/* #define YY_INPUT */
#define yyterminate() return END
%}
%%
a { puts("yyterminate()"); s.exit(); return f(); }
b { if (yyin == stdin) return 0 + 1; }
<<EOF>> yyterminate();
%%
int f() { return 0; }
int main() { yyin = stdin; BEGIN(INITIAL); yylex(); exit(0); }
)flex";
  EXPECT_THAT(warnings_of(load_text("a.l", text)), ElementsAre());
}

TEST(Flex, RefusesAtTheLineWithTheReason) {
  const std::vector<std::array<std::string, 3>> cases{
      {"a x\nb y\n", "2:1", "no %%"},
      {"%%\n{x} ;\n", "2:1", "{x} is not defined"},
      {"x a{y}\ny {x}\n%%\nb{x} ;\n", "4:2", "defined through itself"},
      {"%%\n<S>a ;\n", "2:2", "S is not a start condition"},
      {"%%\na BEGIN(S);\n", "2:9", "S is not a start condition"},
      {"%%\na BEGIN(back);\n", "2:9", "computed"},
      {"%%\na { if (x) {\nb ;\n", "2:3", "action is not closed"},
      {"%%\na/b ;\n", "2:2", "trailing context"},
      {"%%\na$ ;\n", "2:2", "trailing context"},
      {"%%\na yypop_buffer_state();\n", "2:3", "yypop_buffer_state is not supported"},
      {"%%\na YY_FLUSH_BUFFER;\n", "2:3", "YY_FLUSH_BUFFER is not supported"},
      {"%%\n[^a]{+}[b] ;\n", "2:5", "loses the ^"},
      {"D a|b\\$\n%%\nx{D} ;\n", "3:2", "does not group"},
      {"%x S\n%{\n#define OUT if (n) return 1\n%}\n%%\na { OUT; BEGIN S; }\n", "6:10",
       "conditional"},
      {"%x S\n%%\n<S> a ;\n", "3:4", "follows this blank"},
      {"%x S\n%%\n<S>\n%%\n", "3:1", "no rule follows"},
      {"%%\na\n{\n  f();\n}\n", "3:1", "neither a name nor a scope"},
      {"%%\na ;\n // b\n", "3:2", "no // comments"},
      {"%%\n(?x: a\n  [z-a]) ;\n", "3:4", "runs backwards"},
      {"%%\n[a ;\nb] ;\n", "2:1", "class is not closed"},
      {"%%\n\"a ;\nb\" ;\n", "2:1", "string is not closed"},
      {"%%\n(?i:[[:^lower:]]) ;\n", "2:6", "leaves [:^lower:] out"},
      {"D ^a\n%%\nb{D} ;\n", "3:2", "must begin its rule"},
      {"D ^ab\n%%\n{D}+ ;\n", "3:1", "does not group"},
      {"%x S\n%%\n /* first */ BEGIN S;\na ;\n", "3:20", "outside the actions"},
      {" void f() {\n   unput('a');\n }\n%%\na f();\n", "5:3", "f reads"},
      {"%option pre-action=\"yymore();\"\n%%\na ;\n", "1:21", "yymore is not supported"},
      {"%x S\n%%\na if (n) yybegin(S);\n", "3:10", "conditional"},
      {"%%\na yyreject();\n", "2:3", "yyreject is not supported"},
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
  EXPECT_THAT(warnings_of(load_text("a.l", "%%\n[a-z]+ ;\nif ;\n")),
              ElementsAre("3:1: rule 2 can never match"));
}

TEST(Flex, WarnsOfAStartConditionThatIsNeverEntered) {
  const auto warnings = [](const std::string& rules) {
    return warnings_of(
        load_text("a.l", "%x S T\n%%\n" + rules + "<S>b BEGIN T;\n<T>c ;\n<T>d ;\n"));
  };
  EXPECT_THAT(warnings("a BEGIN S;\n"), ElementsAre());
  EXPECT_THAT(warnings("a yybegin(S);\n"), ElementsAre());
  EXPECT_THAT(
      warnings(". ;\na BEGIN S;\n"),
      ElementsAre("5:4: rule 3 can never match: the start condition S is never entered",
                  "6:4: rule 4 and 1 more can never match: the start condition T is never entered",
                  "4:1: rule 2 can never match"));
}

TEST(Flex, WarnsOfAScopeThatFlexTakesForCode) {
  EXPECT_THAT(warnings_of(load_text("a.l", "%%\n<INITIAL> {\na ;\n}\n")),
              ElementsAre(StartsWith("2:10: this is read as a scope")));
}

TEST(Flex, SpeaksOfLineStartsOnlyIfARuleDoes) {
  const auto notes = [](const std::string& text) {
    Diagnostics diagnostics;
    driver::in_context(flex_source(text), {}, diagnostics);
    return diagnostics.all().size();
  };
  EXPECT_EQ(notes("%%\na ;\nb ;\n"), 0U);
  EXPECT_EQ(notes("%%\na ;\n^b ;\n"), 1U);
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

TEST(Flex, WarnsOfABreakThatFallsThrough) {
  const auto warnings = [](const std::string& body) {
    return warnings_of(load_text("a.l", "%{\n#define YY_BREAK" + body + "\n%}\n%%\na ;\nb ;\n"));
  };
  for (const char* body : {"", " if (done) break;"}) {
    EXPECT_THAT(warnings(body), testing::ElementsAre(testing::HasSubstr("YY_BREAK is ignored")));
  }
  EXPECT_THAT(warnings(" count(); break;"), testing::IsEmpty());
}

}  // namespace
}  // namespace fsmith::test
