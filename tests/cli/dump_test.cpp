// `compile --dump`: each stage is a file that matches what the source does.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "harness/program.h"

namespace fsmith {
namespace {

std::string matches_of(const test::Workplace& place, const std::string& source) {
  const test::Outcome outcome = place.fsmith(
      {"run", source, "--json", "--text", "xabbc ab c\n", "--text", "abc", "--text", "cab\n"});
  EXPECT_EQ(outcome.status, 0) << source << outcome.err;
  return outcome.out;
}

TEST(Dump, EveryAutomatonGivesTheSourcesEnds) {
  const test::Workplace place;
  place.write("rules.regex", "ab+c\n\\bab\\b\n^c\nb$\n");
  const std::string expected = matches_of(place, "rules.regex");
  const auto compile = [&](const char* encoding) {
    return place.fsmith({"compile", "rules.regex", "--encoding", encoding, "--dump", "stages"}).out;
  };
  const std::string verilog = compile("onehot");
  for (const char* file : {"1-nfa.nfa", "2-dfa.nfa", "3-minimal.nfa", "4-machine-0.nfa"}) {
    EXPECT_EQ(matches_of(place, std::string("stages/") + file), expected) << file;
  }
  EXPECT_EQ(place.read("stages/6-design.v"), verilog);
  EXPECT_THAT(place.read("stages/5-circuit.tsv"), testing::HasSubstr("State machine: one-hot"));

  compile("subset");
  EXPECT_EQ(matches_of(place, "stages/4-machine-0.nfa"), expected);
  EXPECT_FALSE(std::filesystem::exists(place.path() / "stages/2-dfa.nfa"));
}

TEST(Dump, HasAFileForEachMachineOfEachKindOfCircuit) {
  const test::Workplace place;
  place.write("rules.regex", "ab+c\nc.*b\n");
  place.write("words.l", "%%\nab+ ;\nc ;\n");
  place.fsmith(
      {"compile", "rules.regex", "--encoding", "binary", "--max-states", "6", "--dump", "d"});
  EXPECT_THAT(matches_of(place, "d/4-machine-0.nfa"), testing::HasSubstr("[[3,0]]"));
  EXPECT_THAT(matches_of(place, "d/4-machine-1.nfa"), testing::HasSubstr("[[3,1]]"));
  EXPECT_EQ(matches_of(place, "d/3-minimal.nfa"), matches_of(place, "rules.regex"));

  place.fsmith({"compile", "rules.regex", "--interface", "plain", "--dump", "d"});
  EXPECT_EQ(matches_of(place, "d/4-machine-0.nfa"), matches_of(place, "rules.regex"));
  EXPECT_FALSE(std::filesystem::exists(place.path() / "d/4-machine-1.nfa"));

  place.fsmith({"compile", "words.l", "--dump", "d"});
  EXPECT_THAT(place.read("d/4-machine-0.nfa"), testing::HasSubstr("text=\"rule_bit0\""));
  EXPECT_EQ(matches_of(place, "d/4-machine-0.nfa"), matches_of(place, "d/1-nfa.nfa"));
}

TEST(Dump, KeepsNamedSymbolsAndOpensIfNothingCanMatch) {
  const test::Workplace place;
  place.write("m.nfa", "alphabet coin push kick\nstart s\naccept t\ns coin -> t\nt push -> s\n");
  for (const char* interface : {"axis", "plain"}) {
    place.fsmith(
        {"compile", "m.nfa", "--interface", interface, "--encoding", "gray", "--dump", "d"});
    EXPECT_EQ(place.fsmith({"equiv", "m.nfa", "d/4-machine-0.nfa"}).status, 0) << interface;
  }
  place.fsmith({"compile", "-e", "a^b", "--dump", "d"});
  EXPECT_EQ(place.fsmith({"run", "d/4-machine-0.nfa", "--text", "ab"}).status, 0);
}

TEST(Dump, LeavesAUsersFileAlone) {
  const test::Workplace place;
  place.write("1-nfa.nfa", "mine");
  EXPECT_EQ(place.fsmith({"compile", "-e", "a", "--dump", "."}).status, 2);
  EXPECT_EQ(place.read("1-nfa.nfa"), "mine");
}

}  // namespace
}  // namespace fsmith
