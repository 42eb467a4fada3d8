// Mistakes on the command line, and what is said about them.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "harness/program.h"

namespace fsmith::test {
namespace {

using testing::HasSubstr;

class Mistakes : public testing::Test, protected Workplace {
 protected:
  void expect_refusal(const std::vector<std::string>& arguments, const std::string& words) const {
    const Outcome outcome = fsmith(arguments);
    EXPECT_EQ(outcome.status, 2) << outcome.err;
    EXPECT_THAT(outcome.err, HasSubstr(words));
    EXPECT_EQ(outcome.out, "");
  }
};

TEST_F(Mistakes, AWrongCommandGetsTheRightOne) {
  expect_refusal({"compil", "a"}, "'compil' is not a command\n  hint: did you mean 'compile'?");
  expect_refusal({"version"}, "did you mean '--version'?");
  expect_refusal({"-v"}, "did you mean '--version'?");
  expect_refusal({"rules.regex"}, "start with one of: compile, run, ");
  expect_refusal({"--json", "stats", "-e", "a"}, "'--json' stands before the command");
}

TEST_F(Mistakes, AWrongFlagGetsTheRightOne) {
  for (const char* flag : {"--encodng", "--enc", "-encoding", "\u2014encoding", "--Encoding=rom"}) {
    expect_refusal({"compile", "a.regex", flag, "onehot"}, "did you mean '--encoding'?");
  }
  expect_refusal({"compile", "--target", "ecp5", "a.regex"}, "it belongs to verify, synth;");
  expect_refusal({"compile", "--width", "4"}, "compile has no option '--width'\n  hint: see ");
}

TEST_F(Mistakes, AWrongValueGetsTheRightOne) {
  expect_refusal({"compile", "--encoding", "One-hot"}, "did you mean 'onehot'?");
  expect_refusal({"convert", "--stage", "minimal"}, "did you mean 'min'?");
  expect_refusal({"compile", "--bytes", "3"}, "16; not '3'\n  hint: choose one");
  expect_refusal({"compile", "--id-width", "65"}, "hint: choose a number in that range");
  expect_refusal({"compile", "--id-width", "8b"}, "hint: write it in digits");
  expect_refusal({"compile", "-e", "a", "-o"}, "--output needs a value");
  expect_refusal({"compile", "--bytes", "2", "--bytes", "4"}, "--bytes is given more than once");
}

TEST_F(Mistakes, AStreamOptionIsRefusedWhereItCannotAct) {
  expect_refusal({"compile", "-e", "a", "--max-reports", "2"}, "use --report ends or");
  write("a.l", "%%\na return 1;\n");
  expect_refusal({"compile", "a.l", "--pack"}, "a lexer cannot have --pack");
  expect_refusal({"compile", "a.l", "--report", "ends"}, "a lexer cannot have --report ends");
  for (const std::string flag : {"--pack", "--register-output", "--id-width=2", "--report=ends"}) {
    expect_refusal({"compile", "-e", "a", "--interface", "plain", flag},
                   "plain cannot have " + flag.substr(0, flag.find('=')));
  }
}

TEST_F(Mistakes, AWordTooManyIsToldItsFlag) {
  expect_refusal({"compile", "a.regex", "a.v"},
                 "one SOURCE, so 'a.v' is left over\n  hint: put -o");
  expect_refusal({"run", "a.csv", "0110"}, "put --text");
  expect_refusal({"doctor", "--", "a"}, "only options, so 'a' is left over");
}

TEST_F(Mistakes, HelpIsAlsoAWord) {
  EXPECT_THAT(fsmith({"help"}).out, HasSubstr("Commands:"));
  EXPECT_THAT(fsmith({"help", "run"}).out, HasSubstr("Usage: fsmith run"));
}

TEST_F(Mistakes, AnOutputDoesNotReplaceItsSource) {
  const std::string table = "| | 0 |\n|-|-|\n| ->*a | a |\n";
  const std::string manifest = "[[case]]\nname = 'a'\nregex = 'a'\n";
  write("table.md", table);
  write("m.toml", manifest);
  expect_refusal({"explain", "table.md", "-o", "./table.md"}, "is the source itself");
  expect_refusal({"regress", "m.toml", "--junit", "m.toml"}, "give --junit another file");
  expect_refusal({"regress", "m.toml", "--report", "m.toml"}, "give --report another file");
  expect_refusal({"regress", "m.toml", "--report", "r", "--junit", "./r"}, "name the same file");
  EXPECT_EQ(read("table.md"), table);
  EXPECT_EQ(read("m.toml"), manifest);
}

TEST_F(Mistakes, VerilogDoesNotPassForVhdl) {
  EXPECT_THAT(fsmith({"compile", "-e", "a", "-o", "a.vhd"}).err, HasSubstr("output is Verilog"));
}

}  // namespace
}  // namespace fsmith::test
