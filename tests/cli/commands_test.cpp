// The commands' results, JSON and exit statuses.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "harness/paths.h"
#include "harness/program.h"

namespace fsmith::test {
namespace {

using namespace std::string_literals;
using nlohmann::json;
using testing::HasSubstr;
using testing::StartsWith;

class Cli : public testing::Test, protected Workplace {};

TEST_F(Cli, RunPrintsEveryEnd) {
  const Outcome outcome =
      fsmith({"run", "-e", "ab+", "-e", "z", "-e", "b", "--text", "xabb", "--text=", "--json"});
  EXPECT_EQ(outcome.out,
            "{\"frame\":0,\"matched\":[0,2],\"ends\":[[3,0],[3,2],[4,0],[4,2]]}\n"
            "{\"frame\":1,\"matched\":[],\"ends\":[]}\n");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(fsmith({"run", "-e", "ab", "--text", "ab"}).out,
            "frame 0: pattern 0 ends at 2\nframe 0: matched by pattern 0\n");
}

TEST_F(Cli, ArgumentsReachTheProgramAsTyped) {
  for (const auto& [regex, text] :
       {std::pair("[a,b]", ","), std::pair("[0-9]x[a-z]", "1xa"), std::pair("-x", "-x"),
        std::pair("--json", "--json"), std::pair("\\[a,b\\]", "[a,b]"), std::pair("run", "run"),
        std::pair("--a=", "--a="), std::pair("", "")}) {
    const Outcome outcome =
        fsmith({"run", "-e", regex, "--mode", "full", "--text", text, "--json"});
    EXPECT_THAT(outcome.out, StartsWith(R"({"frame":0,"matched":[0],)")) << regex << outcome.err;
  }
}

TEST_F(Cli, FramesComeInFourWays) {
  const auto run = [&](const char* flag, const std::string& bytes) {
    return fsmith({"run", "-e", "ab", "--mode", "full", flag, "-", "--json"}, bytes).out;
  };
  const std::string expected = fsmith({"run", "-e", "ab", "--mode", "full", "--text", "ab",
                                       "--text", "", "--text", "abc", "--json"})
                                   .out;
  EXPECT_EQ(run("--lines", "ab\n\nabc\n"), expected);
  EXPECT_EQ(run("--lines", "\xef\xbb\xbf"s + "ab\r\n\r\nabc"), expected);
  EXPECT_EQ(run("--lines", "\xff\xfe"s + "a\0b\0\n\0\n\0a\0b\0c\0"s), expected);
  EXPECT_EQ(run("--hex", "6162\r\n\n61 62 63"), expected);
  EXPECT_EQ(run("--input", "ab\n"), "{\"frame\":0,\"matched\":[],\"ends\":[[2,0]]}\n");
  EXPECT_EQ(run("--lines", ""), "");
}

TEST_F(Cli, BadHexNamesItsPlace) {
  write("f.hex", "61\n61 6g\n");
  const Outcome outcome = fsmith({"run", "-e", "a", "--hex", "f.hex"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, StartsWith("f.hex:2:4: error: expected two hex digits"));
}

TEST_F(Cli, ManyEndsAreStillOneObject) {
  const std::size_t length = 300'000;
  const json result = json::parse(
      fsmith({"run", "-e", "a", "--input", "-", "--json"}, std::string(length, 'a')).out);
  EXPECT_EQ(result["matched"], json::array({0}));
  ASSERT_EQ(result["ends"].size(), length);
  EXPECT_EQ(result["ends"].back(), json::array({length, 0}));
}

TEST_F(Cli, StatsCountsOverTheAlphabet) {
  const Outcome outcome = fsmith({"stats", project_path("examples/contains-01.nfa"), "--json"});
  EXPECT_EQ(json::parse(outcome.out), json::parse(R"({"patterns":1, "nfa_states":3,
      "symbol_classes":2, "dfa_states":4, "minimal_states":3})"));
}

TEST_F(Cli, CompileDescribesItsFile) {
  const Outcome outcome = fsmith(
      {"compile", "-e", "ab", "-e", "\xff", "--encoding", "binary", "-o", "my rules.v", "--json"});
  const json result = json::parse(outcome.out);
  EXPECT_EQ(result["module"], "my_rules");
  EXPECT_EQ(result["encoding"], "binary");
  EXPECT_EQ(result["machines"][0]["patterns"], json::array({0, 1}));
  EXPECT_EQ(result["latency"], 3);
  EXPECT_EQ(result["lookahead"], 0);
  EXPECT_EQ(result["patterns"][1],
            json::parse(R"({"index":1,"text":"\\xff","skipped":false,"id":null,"name":null})"));
  EXPECT_EQ(read("my rules.v"), fsmith({"compile", "-e", "ab", "-e", "\xff", "--encoding", "binary",
                                        "--name", "my_rules"})
                                    .out);
}

TEST_F(Cli, AFailureLeavesTheOutputAsItWas) {
  write("out.v", "precious");
  write("bad.regex", "ok\na(b\n");
  write("empty.regex", "");
  for (const char* source : {"bad.regex", "empty.regex", "missing.regex", "."}) {
    EXPECT_EQ(fsmith({"compile", source, "-o", "out.v"}).status, 2) << source;
  }
  EXPECT_THAT(fsmith({"compile", "bad.regex"}).err, StartsWith("bad.regex:2:2: error: "));
  EXPECT_EQ(read("out.v"), "precious");
}

TEST_F(Cli, CompileDoesNotOverwriteItsSource) {
  write("rules.regex", "ab\n");
  EXPECT_EQ(fsmith({"compile", "rules.regex", "-o", "./rules.regex"}).status, 2);
  EXPECT_EQ(read("rules.regex"), "ab\n");
}

TEST_F(Cli, AnUnwritableOutputIsAnError) {
  for (const char* output : {"no/such/folder.v", "/dev/full", "."}) {
    const Outcome outcome = fsmith({"compile", "-e", "a", "-o", output});
    EXPECT_EQ(outcome.status, 2) << output;
    EXPECT_THAT(outcome.err, HasSubstr("cannot write"));
  }
}

TEST_F(Cli, ABlowUpNamesItsPattern) {
  write("rules.regex", "abc\na.{20}b\nxyz\n");
  const Outcome outcome = fsmith({"stats", "rules.regex", "--max-states", "5000"});
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.err, StartsWith("rules.regex:2:1: error: the DFA passes the limit of 5000"));
  EXPECT_THAT(outcome.err, HasSubstr("--max-states"));

  const Outcome refused =
      fsmith({"compile", "rules.regex", "--max-states", "5000", "--encoding", "gray"});
  EXPECT_EQ(refused.status, 3);
  EXPECT_THAT(refused.err, StartsWith("rules.regex:2:1: error: "));
  EXPECT_THAT(refused.err, HasSubstr("--encoding subset"));
  EXPECT_EQ(fsmith({"compile", "rules.regex", "--max-states", "5000"}).status, 0);
}

TEST_F(Cli, BadUsageExitsWithTwo) {
  const std::vector<std::vector<std::string>> mistakes{
      {},
      {"frobnicate"},
      {"stats"},
      {"stats", "a.regex", "-e", "a"},
      {"stats", "-e", "a", "--max-states", "-1"},
      {"compile", "-e", "a", "--encoding", "best"},
      {"run", "-e", "a"},
      {"run", "-e", "a", "--text", "a", "--lines", "-"},
  };
  for (const std::vector<std::string>& arguments : mistakes) {
    const Outcome outcome = fsmith(arguments);
    EXPECT_EQ(outcome.status, 2) << outcome.err;
    EXPECT_THAT(outcome.err, HasSubstr("hint: "));
    EXPECT_EQ(outcome.out, "");
  }
}

TEST_F(Cli, EveryCommandHasHelp) {
  for (const char* command : {"compile", "run", "stats", "verify", "synth"}) {
    EXPECT_THAT(fsmith({"--help"}).out, HasSubstr(command));
    const Outcome outcome = fsmith({command, "--help"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.out, HasSubstr("Examples:\n  fsmith "s + command));
  }
}

TEST(Compile, GivesAChainOfOptionalSymbolsACircuitInStepWithItsLength) {
  const Workplace place;
  std::string chain = "start q0\naccept q600\n";
  for (int i = 0; i < 600; ++i) {
    chain += fmt::format("q{} {} eps -> q{}\n", i, "abc"[i % 3], i + 1);
  }
  place.write("chain.nfa", chain);
  for (const char* encoding : {"auto", "subset"}) {
    const Outcome outcome = place.fsmith({"compile", "chain.nfa", "--encoding", encoding});
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_LT(outcome.out.size(), 600 * 600);
  }
}

TEST(Compile, RefusesACircuitPastItsLimitOnSize) {
  const Workplace place;
  for (const char* encoding : {"auto", "subset", "onehot"}) {
    const auto compile = [&](const char* limit) {
      return place.fsmith({"compile", "-e", "x[ab]{30}", "--mode", "full", "--bytes", "16",
                           "--encoding", encoding, "--max-size", limit});
    };
    const Outcome refused = compile("400");
    EXPECT_EQ(refused.status, 3);
    EXPECT_THAT(refused.err, HasSubstr("--max-size"));
    EXPECT_EQ(compile("10000").status, 0);
  }
}

}  // namespace
}  // namespace fsmith::test
