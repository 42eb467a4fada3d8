// convert, equiv and named symbols, from the command line.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "harness/program.h"

namespace fsmith::test {
namespace {

using testing::HasSubstr;

constexpr const char* kTurnstile = ",coin,push\n->locked,open,locked\n*open,open,locked\n";

TEST(Convert, WritesTheMinimalDfaOfARegexInFullMode) {
  const Workplace place;
  EXPECT_EQ(place.fsmith({"convert", "-e", "(a|b)*abb", "--stage", "min", "-o", "m.md"}).status, 0);
  EXPECT_THAT(place.fsmith({"stats", "m.md", "--json"}).out, HasSubstr(R"("nfa_states":5)"));
  EXPECT_EQ(place.fsmith({"equiv", "m.md", "-e", "[ab]*abb"}).out, "equivalent\n");
  EXPECT_EQ(place.fsmith({"convert", "m.md", "-o", "m.unknown"}).status, 2);
}

TEST(Convert, SaysWhenItMergesPatterns) {
  const Workplace place;
  EXPECT_THAT(place.fsmith({"convert", "-e", "a", "-e", "b", "--to", "csv"}).err,
              HasSubstr("one accept set"));
  EXPECT_EQ(place.fsmith({"convert", "-e", "a", "-e", "b", "-o", "two.nfa"}).err, "");
  EXPECT_THAT(place.fsmith({"run", "two.nfa", "--text", "b"}).out, HasSubstr("by pattern 1"));
}

std::string word_list(int first, int last) {
  std::string words;
  for (int i = first; i <= last; ++i) {
    words += "w" + std::to_string(i * 7919) + "x\n";
  }
  return words;
}

TEST(Convert, ASearchForManyWordsNeedsFewStatesWithOneAcceptSet) {
  const Workplace place;
  place.write("a.regex", word_list(1, 40));
  for (const char* file : {"m.csv", "m.att", "m.dot"}) {
    const Outcome outcome = place.fsmith({"convert", "a.regex", "--mode", "search", "--stage",
                                          "min", "--max-states", "5000", "-o", file});
    EXPECT_THAT(outcome.err, HasSubstr("one accept set"));
    EXPECT_EQ(place.fsmith({"equiv", "a.regex", file, "--mode", "search"}).out, "equivalent\n");
  }
  EXPECT_THAT(place
                  .fsmith({"convert", "-e", "a", "-e", "b", "--mode", "search", "--stage", "min",
                           "--to", "dot"})
                  .out,
              HasSubstr("pattern 1"));
}

TEST(Equiv, ASearchForManyWordsNeedsFewStates) {
  const Workplace place;
  place.write("a.regex", word_list(1, 200));
  place.write("b.regex", word_list(101, 200) + "w7919xy\n" + word_list(1, 100));
  place.write("c.regex", word_list(1, 199));
  const auto compared_with = [&](const char* file) {
    return place.fsmith({"equiv", "a.regex", file, "--mode", "search", "--max-states", "5000"}).out;
  };
  EXPECT_EQ(compared_with("b.regex"), "equivalent\n");
  EXPECT_THAT(compared_with("c.regex"), HasSubstr("\"w1583800x\" is accepted by a.regex"));
}

TEST(Equiv, GivesAShortestWordAndWhoAcceptsIt) {
  const Workplace place;
  const Outcome outcome = place.fsmith({"equiv", "-e", "a{0,2}", "-e", "a*", "--json"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, HasSubstr(R"("word":"aaa","hex":"616161","accepted_by":1)"));
  EXPECT_EQ(place.fsmith({"equiv", "-e", "a+", "-e", "a", "--mode", "search"}).status, 0);
  EXPECT_EQ(place.fsmith({"equiv", "-e", "a"}).status, 2);
  EXPECT_EQ(place.fsmith({"equiv", "-e", "a{9}", "-e", "a{9}", "--max-states", "5"}).status, 3);
}

TEST(Equiv, PairsNamedSymbolsByName) {
  const Workplace place;
  place.write("a.csv", kTurnstile);
  place.write("b.csv", ",push,coin\n->p,p,q\n*q,p,q\n");
  place.write("c.csv", ",push,coin,kick\n->p,p,q,\n*q,p,q,q\n");
  EXPECT_EQ(place.fsmith({"equiv", "a.csv", "b.csv"}).status, 0);
  EXPECT_EQ(place.fsmith({"equiv", "a.csv", "c.csv"}).out,
            "not equivalent: \"coin kick\" is accepted by c.csv and not by a.csv\n");
}

TEST(NamedSymbols, AreTypedByNameInTextsAndLines) {
  const Workplace place;
  place.write("a.csv", kTurnstile);
  EXPECT_EQ(place.fsmith({"run", "a.csv", "--text", "push coin", "--json"}).out,
            "{\"frame\":0,\"matched\":[0],\"ends\":[[2,0]]}\n");
  place.write("words", "coin\npush kick\n");
  for (const char* command : {"run", "verify"}) {
    const Outcome outcome = place.fsmith({command, "a.csv", "--lines", "words"});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("words:2:6: error: 'kick' is not a symbol"));
  }
}

}  // namespace
}  // namespace fsmith::test
