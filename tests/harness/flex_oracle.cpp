#include "harness/flex_oracle.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <random>

#include "support/files/files.h"
#include "support/process/process.h"

namespace fsmith::test {
namespace {

// Actions return, so each token is printed before its action runs. flex numbers its default rule
// last.
std::string traced_scanner(const std::string& text, std::size_t number) {
  std::string names;
  for (std::size_t at = text.find("return "); at != std::string::npos;
       at = text.find("return ", at)) {
    at += 7;
    const std::string name = text.substr(at, text.find_first_of("; ", at) - at);
    const bool is_constant = !name.empty() && std::isupper(name.front()) != 0;
    names += is_constant ? fmt::format("#define {} 1\n", name) : "";
  }
  return fmt::format(
      "%option noyywrap 8bit prefix=\"s{0}\"\n%{{\n{1}static int value;\n#define install() 0\n"
      "#define ECHO\n#define YY_USER_ACTION printf(\"%d:%d \", yy_act % YY_NUM_RULES, "
      "(int)yyleng);\n"
      "%}}\n{2}\nvoid scan{0}(const char* bytes, int length) {{\n"
      "  yy_scan_bytes(bytes, length); while (yylex()) {{}} yylex_destroy(); puts(\"\");\n}}\n",
      number, names, text);
}

class RandomFlex {
 public:
  explicit RandomFlex(unsigned seed) : random_(seed) {}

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

  std::mt19937 random_;
};

}  // namespace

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

std::vector<FlexCase> random_flex_cases(std::size_t count, unsigned seed) {
  RandomFlex random(seed);
  std::vector<FlexCase> cases(count);
  std::ranges::generate(cases, [&] { return random.next(); });
  return cases;
}

}  // namespace fsmith::test
