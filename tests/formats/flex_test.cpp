// Flex files: their tokens against scanners that flex builds, and what is refused.
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>
#include <sstream>

#include "automata/token_matcher.h"
#include "formats/load.h"
#include "harness/errors.h"
#include "harness/paths.h"
#include "support/escape.h"
#include "support/files.h"
#include "support/process.h"

namespace fsmith::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

struct FlexCase {
  std::string text;
  std::vector<std::string> frames;
};

// Actions return, so each token is printed before its action runs. flex numbers its default rule
// last.
std::string traced_scanner(const std::string& text, std::size_t number) {
  std::string names;
  for (std::size_t at = text.find("return "); at != std::string::npos;
       at = text.find("return ", at)) {
    at += 7;
    const std::string name = text.substr(at, text.find_first_of("; ", at) - at);
    names += std::isupper(name.front()) != 0 ? fmt::format("#define {} 1\n", name) : "";
  }
  return fmt::format(
      "%option noyywrap 8bit prefix=\"s{0}\"\n%{{\n{1}static int value;\n#define install() 0\n"
      "#define ECHO\n#define YY_USER_ACTION printf(\"%d:%d \", yy_act % YY_NUM_RULES, "
      "(int)yyleng);\n"
      "%}}\n{2}\nvoid scan{0}(const char* bytes, int length) {{\n"
      "  yy_scan_bytes(bytes, length); while (yylex()) {{}} yylex_destroy(); puts(\"\");\n}}\n",
      number, names, text);
}

// A line of rule:length pairs for each frame of each case.
std::string tokens_by_flex(const std::vector<FlexCase>& cases) {
  const ScratchFolder folder;
  std::vector<std::string> arguments{"-w", "-o", "scan", "main.c"};
  std::string calls;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    arguments.push_back(fmt::format("s{}.c", i));
    write_file(folder.path() / "s.l", traced_scanner(cases[i].text, i));
    run_tool({{"flex", "flex"}, {"-w", "-o", arguments.back(), "s.l"}, folder.path()});
    calls += fmt::format("void scan{}(const char*, int);\n", i);
    for (const std::string& frame : cases[i].frames) {
      std::string literal;
      for (const char byte : frame) {
        literal += fmt::format("\\{:03o}", static_cast<unsigned char>(byte));
      }
      calls += fmt::format("scan{}(\"{}\", {});\n", i, literal, frame.size());
    }
  }
  write_file(folder.path() / "main.c", "int main(void) {\n" + calls + "}\n");
  run_tool({{"gcc", "gcc"}, arguments, folder.path()});
  const std::string program = folder.path() / "scan";
  return run_tool({{program, ""}, {}, folder.path()});
}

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

class RandomFlex {
 public:
  FlexCase next() {
    std::string text = pick({"", "", "%option caseless\n"}) + "%s IN\n%x EX\nab a|b\n%%\n";
    for (std::size_t rules = 2 + random_() % 6; rules > 0; --rules) {
      text += pick({"", "", "", "<IN>", "<EX>", "<*>", "<INITIAL,EX>"}) + pick({"", "", "", "^"});
      for (std::size_t parts = 1 + random_() % 4; parts > 0; --parts) {
        text += pick({"a", "b", "A", ".", "\\n", "\"ab\"", "[^a]", "[\\0\\377]", "{ab}", "(a|bb)",
                      "]", "[a-c]{-}[b]", "(?i:B)", "(?s:.)", "[[:^alpha:]]", "\\x62", "(?x: a b )",
                      "[]a]"}) +
                pick({"", "", "", "*", "+", "?", "{2}", "{1,3}", "{2,}"});
      }
      text +=
          pick({" ;", " BEGIN IN;", " { BEGIN(EX); /* } */ }", " {\n \"}\"; BEGIN 0;\n}", " |"});
      text += '\n';
    }
    FlexCase result{text + "ccc ;\n%%\n", std::vector<std::string>(40)};
    for (std::string& frame : result.frames) {
      for (std::size_t length = random_() % 24; length > 0; --length) {
        frame +=
            pick({"a", "a", "a", "b", "b", "c", "A", "B", "]", "\n", "\xff", std::string(1, '\0')});
      }
    }
    return result;
  }

 private:
  std::string pick(const std::vector<std::string>& choices) {
    return choices[random_() % choices.size()];
  }

  std::mt19937 random_{1};
};

TEST(Flex, RandomRulesGiveTheTokensOfFlex) {
  RandomFlex random;
  std::vector<FlexCase> cases(40);
  std::ranges::generate(cases, [&] { return random.next(); });
  expect_tokens_of_flex(cases);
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
