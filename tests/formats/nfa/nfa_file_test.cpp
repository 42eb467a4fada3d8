#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "automata/dfa/determinize.h"
#include "automata/dfa/minimize.h"
#include "formats/loading.h"
#include "harness/paths.h"
#include "support/escape.h"
#include "support/files/files.h"

namespace fsmith::test {
namespace {

using namespace formats;

using namespace std::string_literals;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::StartsWith;

Loaded load_nfa(std::string_view text, std::optional<Mode> mode = std::nullopt) {
  return load_text("a.nfa", text, {.mode = mode});
}

std::vector<std::string> state_names(const Source& source) {
  return {source.state_names.begin(), source.state_names.end()};
}

TEST(NfaFile, TextbookAutomataGiveTheExpectedSizes) {
  const std::filesystem::path folder = project_path("tests/data/textbook");
  const nlohmann::json cases = nlohmann::json::parse(read_file(folder / "expected.json"));
  ASSERT_EQ(cases.size(), 51U);
  for (const auto& [name, expected] : cases.items()) {
    Diagnostics diagnostics;
    const Source source = load({.file = folder / (name + ".nfa")}, diagnostics);
    const Dfa dfa = determinize(source.nfa, {}, source.alphabet);
    EXPECT_EQ(dfa.state_count(), expected.at("subsets").size()) << name;
    EXPECT_EQ(minimize(dfa).state_count(), expected.at("minimal_states").get<std::size_t>())
        << name;
  }
}

TEST(NfaFile, HasExactlyTheUsersStatesInEitherMode) {
  const std::string text = "accept r\nstart p\np a b -> q  # two symbols\nq ε -> r\n";
  const Loaded full = load_nfa(text);
  const Loaded search = load_nfa(text, Mode::Search);
  EXPECT_THAT(state_names(search.source), ElementsAre("p", "q", "r"));
  EXPECT_EQ(search.source.nfa.state_count(), 3U);
  EXPECT_EQ(full.source.patterns[PatternId{0}].text, "a.nfa");
  EXPECT_THAT(full.matched("b"), ElementsAre(0));
  EXPECT_THAT(full.matched("xbx"), IsEmpty());
  EXPECT_THAT(search.matched("xbx"), ElementsAre(0));
  EXPECT_THAT(full.warnings, IsEmpty());
}

TEST(NfaFile, ReadsEverySpellingOfTheEmptyMoveAndTheArrow) {
  const Loaded nfa = load_nfa("start 0\naccept 4\n0 eps -> 1\n1\tε → 2\n2\u00a0λ -> 3\n3 ϵ -> 4");
  EXPECT_THAT(nfa.matched(""), ElementsAre(0));
  EXPECT_FALSE(nfa.source.alphabet.is_declared());
}

TEST(NfaFile, AlphabetKeepsItsOrderOrIsTheSymbolsUsed) {
  const std::string edges = "start p\naccept p\np 1 -> p\np 0 -> p\n";
  EXPECT_THAT(load_nfa(edges).source.alphabet.names(), ElementsAre("0", "1"));
  EXPECT_THAT(load_nfa(edges + "alphabet x 1\nalphabet 0 [a-b] [ ] ,").source.alphabet.names(),
              ElementsAre("x", "1", "0", "a", "b", "[", "]", ","));
  EXPECT_FALSE(load_nfa(edges + "alphabet bytes").source.alphabet.is_declared());
}

TEST(NfaFile, NamedSymbolsAreReadByIndex) {
  const std::string edges = "start locked\naccept open\nlocked coin -> open\n";
  const Loaded declared = load_nfa("alphabet push coin \"eps\"\n" + edges);
  EXPECT_THAT(declared.matched("\1"), ElementsAre(0));
  EXPECT_THAT(declared.warnings, IsEmpty());

  const Loaded inferred = load_nfa(edges);
  EXPECT_THAT(inferred.matched("\0"s), ElementsAre(0));
  ASSERT_EQ(inferred.warnings.size(), 1U);
  EXPECT_THAT(summary(inferred.warnings[0]), StartsWith("3:8: 'coin' is read as one named"));
}

TEST(NfaFile, NegatedClassesStayWithinTheAlphabet) {
  const Loaded nfa = load_nfa("alphabet a b \\n\nstart p\naccept q\np [^a] -> q\n");
  EXPECT_EQ(nfa.source.nfa.labels()[LabelId{0}], SymbolSet::of("b\n"));
}

TEST(NfaFile, ReadsBackAnyByteInAClassOrAName) {
  std::string text = "alphabet bytes\nstart start\naccept\n";
  std::vector<std::string> names{"start"};
  std::vector<SymbolSet> labels;
  for (const Symbol byte : SymbolSet::all().symbols()) {
    names.push_back("-> #"s + static_cast<char>(byte));
    labels.push_back(SymbolSet::single(byte));
    labels.push_back(SymbolSet::range(0, byte));
    text += fmt::format("start {1} -> {0}\nstart {2} -> {0}\n", quoted_bytes(names.back()),
                        to_string(SymbolSet::single(byte)), to_string(labels.back()));
  }
  const Source source = load_nfa(text).source;
  std::vector<SymbolSet> read;
  for (const Edge& edge : source.nfa.edges(NfaStateId{0})) {
    read.push_back(source.nfa.symbols(edge));
  }
  EXPECT_EQ(state_names(source), names);
  EXPECT_EQ(read, labels);
}

TEST(NfaFile, HoldsAllThatASourceCan) {
  const Loaded nfa = load_nfa(R"(version 1
mode search
alphabet bytes
pattern 0 text="/^a/" id=7 name="first one"
pattern 1 text="(a)\\1" skipped=yes
pattern 2 text="b$"
states s0 s1 pattern=0
states t0 t1 pattern=2
states "pattern=unused"
anchored s0
floating t0
accept s1 pattern=0
accept t1 pattern=2 before=end,final-newline
s0 a -> s1
t0 \x62 -> t1
)");
  EXPECT_THAT(nfa.matched("axb\n"), ElementsAre(0, 2));
  EXPECT_THAT(nfa.matched("bab\n\n"), IsEmpty());
  const Source& source = nfa.source;
  EXPECT_EQ(source.patterns[PatternId{0}].id, "7");
  EXPECT_EQ(source.patterns[PatternId{0}].name, "first one");
  EXPECT_EQ(source.patterns[PatternId{1}].text, R"((a)\1)");
  EXPECT_TRUE(source.patterns[PatternId{1}].skipped);
  EXPECT_EQ(source.nfa.owner(NfaStateId{3}), PatternId{2});
  EXPECT_EQ(source.nfa.owner(NfaStateId{4}), std::nullopt);
}

TEST(NfaFile, WarnsWhenNothingCanBeAccepted) {
  EXPECT_THAT(summary(load_nfa("start p\np a -> q\n").warnings.at(0)),
              StartsWith("1:1: the automaton has no accepting state"));
  EXPECT_EQ(summary(load_nfa("start p\naccept Q\np a -> q\n").warnings.at(0)),
            "2:8: the accepting state 'Q' is on no move");
}

TEST(NfaFile, ErrorsNameTheCauseAndPlace) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"p a -> q", "1:1: the automaton has no start state"},
      {"start", "1:1: the line names no start state"},
      {"alphabet 0 1\nstart p\np 2 -> p", "3:3: the symbol '2' is not in the alphabet"},
      {"alphabet 0 1\nstart p\np [0-2] -> p", "3:3: the symbol '2' is not in the alphabet"},
      {"alphabet on off\nstart p\np [^a] -> p", "3:3: a negated class needs"},
      {"alphabet a b a", "1:14: the symbol 'a' is declared twice"},
      {"alphabet a eps", "1:12: 'eps' is the empty move"},
      {"alphabet a bytes", "1:12: an alphabet of all bytes"},
      {"alphabet a, b", "1:10: 'a,' holds a comma"},
      {"start p\np a -> p,q", "2:8: 'p,q' holds a comma"},
      {"p a->q", "1:1: 'p' is not a keyword"},
      {"p # -> q", "1:1: 'p' is not a keyword"},
      {"p -> q", "1:3: a move needs a state and a symbol"},
      {"p a ->", "1:5: a move needs a state after"},
      {"p a -> q -> r", "1:10: a move has only one arrow"},
      {"p \"a -> q", "1:3: this quote is never closed"},
      {R"(p "\x4" -> q)", "1:4: this is not an escape"},
      {"p \"\" -> q", "1:3: a symbol's name cannot be empty"},
      {"p [b-a] -> q", "1:4: the range 'b-a' is out of order"},
      {"p [é] -> q", "1:3: a class holds bytes"},
      {"p [a]+ -> q", "1:6: the word goes on"},
      {"start p\x1a", "1:8: this is a control character"},
      {"states p\nstart q", "2:7: the state 'q' is not declared"},
      {"version 2", "1:9: version '2' of the format is not known"},
      {"mode fast", "1:6: 'fast' is neither search nor full"},
      {"pattern 1", "1:9: the next pattern is number 0"},
      {"start p\naccept p pattern=1", "2:18: pattern '1' is not declared"},
      {"pattern 0\npattern 1\nstart p\naccept p", "4:1: the file has several patterns"},
      {"pattern 0 skipped=yes\nstart p\naccept p", "3:1: a skipped pattern"},
      {"start p\naccept p before=end,tab", "2:21: 'tab' is not a kind of follower"},
      {"accept p after=end", "1:10: 'accept' has no attribute 'after'"},
      {"pattern 0 id=1 id=2", "1:16: the attribute 'id' is given twice"},
  };
  for (const auto& [text, expected] : cases) {
    EXPECT_THAT(errors_of("a.nfa", text), ElementsAre(StartsWith(expected))) << text;
  }
}

TEST(NfaFile, ReportsSeveralBadLines) {
  EXPECT_THAT(errors_of("a.nfa", "alphabet a\nstart p\np b -> p\np a -> p\np c -> p\n"),
              ElementsAre(StartsWith("3:3:"), StartsWith("5:3:")));
}

TEST(NfaFile, RefusesMoreSymbolsThanAByteHolds) {
  EXPECT_THAT(errors_of("a.nfa", R"(alphabet [\x00-\xff] more)", ExitStatus::LimitPassed),
              ElementsAre(StartsWith("1:22: the alphabet passes the limit")));
}

}  // namespace
}  // namespace fsmith::test
