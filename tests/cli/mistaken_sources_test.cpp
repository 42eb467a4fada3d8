// Files that are given as sources by mistake.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "harness/program.h"
#include "support/process/process.h"

namespace fsmith::test {
namespace {

using testing::HasSubstr;

constexpr const char* kSnortRules = R"(# alert tcp any any -> any any (pcre:"/off/"; sid:1;)
alert tcp $EXTERNAL_NET any -> $HOME_NET 80 (msg:"a"; content:"cmd.exe"; pcre:!"/not/"; sid:2;)
drop tcp any any -> any 21 (msg:"b"; pcre:"/^USER\s\"a\/b/smi"; pcre: "/x/"; sid:3;)
)";

class MistakenSources : public testing::Test, protected Workplace {
 protected:
  [[nodiscard]] std::string refusal(const std::string& name, const std::string& bytes) const {
    write(name, bytes);
    const Outcome outcome = fsmith({"compile", name});
    EXPECT_EQ(outcome.status, 2) << name << ": " << bytes;
    return outcome.err;
  }
};

TEST_F(MistakenSources, SnortRulesAreRefusedUnderAnyName) {
  for (const std::string name : {"a.rules", "a.txt", "a.regex"}) {
    EXPECT_THAT(refusal(name, kSnortRules), HasSubstr(name + ":2:1: error: this is a Snort"));
  }
  for (const char* rule : {"alert http (\n  msg:\"a\";\n)\n", "content:\"USER|20|\";\n"}) {
    EXPECT_THAT(refusal("a.rules", rule), HasSubstr("Snort"));
  }
  EXPECT_THAT(refusal("a.txt", "alert http (\n  msg:\"a\";\n)\n"), HasSubstr("Snort"));
  // A list that someone has stored must go on opening.
  for (const char* regex : {"drop .*msg: [a-z]+\n", "content:\"USER|20|\";\n"}) {
    write("a.txt", regex);
    const auto outcome = fsmith({"stats", "a.txt"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.err, HasSubstr("a.txt:1:1: warning: this is read as a regex"));
  }
  EXPECT_EQ(fsmith({"stats", "a.txt", "--format", "bare"}).status, 0);
  write("words.txt", "alert level\ndrop table\n");
  write("machine.txt", "start pass\naccept drop\npass any -> drop\n");
  EXPECT_EQ(fsmith({"stats", "words.txt"}).status, 0);
  EXPECT_EQ(fsmith({"stats", "machine.txt"}).status, 0);
}

TEST_F(MistakenSources, TheHintListsASnortFilesRegexes) {
  const std::string error = refusal("my site's.rules", kSnortRules);
  run_tool({{"sh", "dash"}, {"-c", error.substr(error.find("grep -v"))}, path()});
  EXPECT_EQ(read("my site's.rules.pcre"), "/^USER\\s\\\"a\\/b/smi\n/x/\n");
  EXPECT_THAT(fsmith({"run", "my site's.rules.pcre", "--text", "user \"a/b"}).out,
              HasSubstr("matched by pattern 0\n"));
}

TEST_F(MistakenSources, OtherKindsOfFileAreNamed) {
  EXPECT_THAT(refusal("Book1.xlsx", "PK\3\4"), HasSubstr("save the sheet as CSV"));
  EXPECT_THAT(refusal("rules.v", "module rules; endmodule\n"), HasSubstr("--rtl"));
  EXPECT_THAT(refusal("nightly.toml", "[[case]]\n"), HasSubstr("fsmith regress"));
  EXPECT_THAT(refusal("rules.toml", "[[rules]]\n"), HasSubstr("'rules.toml' is TOML"));
}

TEST_F(MistakenSources, WhatASpreadsheetSpoiltIsNamed) {
  for (const std::string cell : {"#NAME?", "Err:510"}) {
    EXPECT_THAT(refusal("t.csv", "state,0\r\n" + cell + ",b\r\n*b,b\r\n"),
                HasSubstr("t.csv:2:1: error: a spreadsheet took this cell for a formula"));
  }
  EXPECT_THAT(refusal("t.csv", "state,0\r\n?a,a\r\n"), HasSubstr("saving turned"));
  EXPECT_THAT(refusal("t.csv", "state,0\r\n->a,?\r\n"), HasSubstr("saving turned"));
  write("t.csv", "state,0\n'->a,b\n*b,-\n");
  EXPECT_EQ(fsmith({"equiv", "t.csv", "-e", "0"}).out, "equivalent\n");
}

TEST_F(MistakenSources, SlashesAfterEGetAWarning) {
  EXPECT_THAT(fsmith({"stats", "-e", "a", "-e", "/abc/i"}).err, HasSubstr("-e:2:1: warning: "));
  EXPECT_EQ(fsmith({"stats", "-e", "/abc/i", "--format", "bare"}).err, "");
  EXPECT_EQ(fsmith({"stats", "-e", "/etc/passwd", "-e", "/is", "-e", "/tmp/"}).err, "");
}

TEST_F(MistakenSources, AWordOutsideTheAlphabetGetsAWarning) {
  write("t.csv", "state,0,1\n->*a,a,a\n");
  const Outcome spaced = fsmith({"run", "t.csv", "--text", "0 1"});
  EXPECT_THAT(spaced.err, HasSubstr("--text:1:2: warning: \" \" is not in the alphabet"));
  EXPECT_THAT(spaced.out, HasSubstr("no match"));
  EXPECT_EQ(fsmith({"run", "t.csv", "--text", "01"}).err, "");
}

}  // namespace
}  // namespace fsmith::test
