// Transition tables, AT&T text and typed words, and what survives writing and reading back.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "driver/compare.h"
#include "driver/convert.h"
#include "formats/common/labels/words.h"
#include "formats/loading.h"
#include "harness/errors.h"
#include "harness/needs.h"
#include "harness/nfa_simulation.h"
#include "harness/random_nfa.h"
#include "support/files/files.h"
#include "support/process/process.h"

namespace fsmith::test {
namespace {

using namespace formats;

using testing::ElementsAre;
using testing::HasSubstr;

std::string written(const Source& source, std::string_view format,
                    driver::AutomatonStage stage = driver::AutomatonStage::Nfa) {
  Diagnostics diagnostics;
  return driver::convert(source, output_format_named(format), {.stage = stage}, diagnostics).bytes;
}

Source read_back(const std::string& bytes, const std::string& format) {
  Diagnostics diagnostics;
  const std::string extension = format == "markdown" ? "md" : format;
  return load(SourceText("back." + extension, bytes), {}, diagnostics);
}

bool matches(const Source& source, std::string_view frame) {
  return !simulate_nfa(source.nfa, source.mode, frame).matched.empty();
}

Source random_source(NfaShape shape = {}) {
  Source source{.nfa = *random_nfa(shape), .mode = *rc::gen::element(Mode::Full, Mode::Search)};
  source.patterns.resize(source.nfa.pattern_count());
  return source;
}

TEST(Tables, ReadTheSameInEveryLayout) {
  const std::vector<std::pair<std::string, std::string>> layouts{
      {"a.csv", ",0,1\n->q0,{q0,q1},q0\nq1,,q2\n*q2,-,{}\n"},
      {"a.csv", "Ends in 01,,\n,,\nState,Input,\n,0,1\n→ q₀,\"q₀,q₁\",q₀\nq₁,ϕ,q₂\n* q₂,φ,∅\n"},
      {"a.csv", "sep=;\r\nZustand;0;1;\r\n->q0;q0,q1;q0;\r\nq1;;q2;\r\nq2*;;;\r\n"},
      {"a.csv", ",Q,0,1\n->,q0,q0 q1,q0\n,q1,,q2\n*,q2,,\n"},
      {"a.csv", ",0,1\n->q0,q0q1,q0\nq1,\xd8,q2\n*q2,\x96,\x96\n"},
      {"a.csv", ",0,1\n\xa1\xfaq0,q0q1,q0\nq1,\xa6\xd5,q2\n*q2,,\n"},
      {"a.tsv", "δ\t0\t1\n→q0\tq0 q1\tq0\nq1\t\tq2\n*q2\t\t\n"},
      {"a.md",
       "# A\n\n| | 0 | 1 |\n|-|:-:|-|\n| → q0 | {q0, q1} | `q0` |\n|q1||q2|\n|\\*q2|∅|∅|\n"},
      {"a.txt", "Ends in 01\n\n       0      1\n-> q0  q0 q1  q0\n   q1         q2\n * q2\n"},
      {"a.csv", ",\"δ(q,0)\",\"δ(q, 1)\"\n➔q0,q0 q1,q0\nq1,𝜙,q2\n*q2,,\n"},
      {"a.md",
       "| |0|1|\n|-|-|-|\n|→ **q0**|q0,q1|q0|\n|**q1**||q2|\n|\\*`q2`|||\n\nA\n\nB\nC\nD\n"},
      {"a.md", "|$\\delta$|0|1|\n|$\\to q0$|$\\{q0,q1\\}$|q0|\n|q1|$\\emptyset$|q2|\n|*q2|||\n"},
      {"a.csv", ",0,1\n->q0,{->q0,q1},→ q0\nq1,,*q2\n*q2,,\n"},
      {"a.csv", ",0,1\nq0 (start),q0 q1,q0\nq1,,{* q2}\nq2 (Final),,\n"},
      {"a.csv", "State,Start?,0,1,Final state\nq0,x,q0 q1,q0,no\nq1,,,q2*,no\nq2,,,,Yes\n"},
      {"a.csv", "from,symbol,to\n->q0,0,q0\nq0,0,q1\nq0,1,q0\nq1,1,*q2\n"},
      {"a.md",
       "|Current state|Next state|Input|\n|-|-|-|\n|→q0|q0,q1|0|\n||q0|1|\n|q1|q2|1|\n|*q2|||\n"},
      {"a.txt", "From  On   To\n->q0  0,1  q0\nq0    0    q1\nq1    1    q2 (final)\n"},
      {"a.txt", "0 1\n->q0 q0,q1 q0\nq1 - q2\n*q2 - -\n"},
      {"a.txt",
       "δ   | 0         1\n----+---\n→q0 | {q0, q1}  q0\nq1  | ∅         q2\n*q2 | ∅  ∅\n"},
  };
  const Source expected =
      load_text("a.nfa", "start q0\naccept q2\nq0 0 1 -> q0\nq0 0 -> q1\nq1 1 -> q2\n").source;
  for (const auto& [name, text] : layouts) {
    SCOPED_TRACE(text);
    EXPECT_NO_THROW(
        EXPECT_EQ(written(load_text(name, text).source, "csv"), written(expected, "csv")));
  }
}

TEST(Tables, ReadEmptyMovesAndRowsNamedBySets) {
  EXPECT_THAT(load_text("a.csv", ",a,λ\n->p,,q\n*q,q,\n").matched("aa"), ElementsAre(0));
  const Loaded dfa = load_text("a.csv", ",a\n->{p},{p,q}\n*{p, q},{p}\n");
  EXPECT_THAT(dfa.matched("a"), ElementsAre(0));
  EXPECT_THAT(dfa.matched("aa"), ElementsAre());
  EXPECT_THAT(load_text("a.csv", ",a\n->p,q\n*q,\n", {.starts = {"q"}}).matched("a"),
              ElementsAre());
}

TEST(Tables, ReadEmptyMovesAsEquationEditorsWriteThem) {
  for (const std::string heading : {"𝜀", "𝜆", "\\varepsilon"}) {
    EXPECT_THAT(load_text("a.csv", ",a," + heading + "\n->p,,q\n*q,,\n").matched(""),
                ElementsAre(0));
  }
}

TEST(Tables, ReadAListOfMovesWithEmptyMovesAndNames) {
  const Loaded list = load_text("a.csv", "state,input,next\n->p,eps,q\nq,coin,*r\n");
  EXPECT_THAT(list.matched(parse_word("coin", list.source.alphabet)), ElementsAre(0));
  EXPECT_THAT(list.matched(""), ElementsAre());
}

TEST(Tables, KeepAColumnWhoseAnswersCouldBeStates) {
  EXPECT_THAT(load_text("a.csv", ",start,stop\n->0,1,0\n*1,1,0\n").source.alphabet.names(),
              ElementsAre("start", "stop"));
}

TEST(Tables, ReadARangeAsItsCharacters) {
  EXPECT_THAT(load_text("a.csv", ",0-9,a..f\n->p,q,\n*q,,q\n").matched("7c"), ElementsAre(0));
}

TEST(Tables, WarnOfHeadingsThatMayNotBeSymbols) {
  const auto warnings = [](const std::string& heading) {
    return load_text("a.csv", ",0," + heading + "\n->*p,p,p\n").warnings.size();
  };
  for (const std::string heading : {"Final", "ε-closure", "e", "?", "x=1", "input 1"}) {
    EXPECT_EQ(warnings(heading), 1U) << heading;
    EXPECT_EQ(warnings(R"(""")" + heading + R"(""")"), 0U) << heading;
  }
  EXPECT_EQ(warnings("coin"), 0U);
}

TEST(Tables, WarnOfProseBelowButRefuseARowWithoutCells) {
  const std::string table = "| |a|\n|-|-|\n|->*p|p|\n";
  EXPECT_EQ(load_text("a.md", table + "\nIt accepts a*.\n").warnings.size(), 1U);
  EXPECT_FALSE(errors_of("a.md", table + "*q\n").empty());
}

TEST(Writers, NameTheStatesOfADfaByTheirSubsets) {
  const Source source = load_text("a.csv", ",0,1\n->p,p q,\n*q,,q\n").source;
  EXPECT_EQ(written(source, "csv", driver::AutomatonStage::Dfa),
            "\ufeffδ,0,1\n→p,p_q,dead\n*p_q,p_q,q\ndead,dead,dead\n*q,dead,q\n");
  const std::string name(41, 'p');
  EXPECT_EQ(written(load_text("a.csv", ",0\n->*" + name + "," + name + "\n").source, "csv",
                    driver::AutomatonStage::Dfa),
            "\ufeffδ,0\n→*q0,q0\n");
}

TEST(Tables, NameTheCellAtFault) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {",a,b\n->p,p,r\n", "2:7: the state 'r' has no row"},
      {",a,b\n->p,p\n", "2:6: the row has 2 cells, and the header has 3"},
      {",a\n->p,p,p\n", "2:7: no symbol heads this cell"},
      {",a\n->p,p\n*p,p\n", "3:1: the state 'p' has a row already"},
      {",a\n*p,p\n", "2:1: the table has no start state"},
      {",a,a\n->p,p,p\n", "1:4: the symbol 'a' heads two columns"},
      {",a\n->p,ppp\npp,\n", "2:5: 'ppp' splits into states in several ways"},
      {",a\n->1,12\n2,\n", "2:5: the state '12' has no row"},
      {",0\n->a,dead\nd,\ne,\n", "2:5: the state 'dead' has no row"},
      {",a\n->*p*,p\n",
       "2:1: stars on both sides of a name may mean italics or an accepting state"},
      {",a\n->p,*p\n", "2:5: 'p' is marked as accepting here, but not in its row"},
      {",a\n->*p,*\n", "2:6: a mark here has no state after it"},
      {"from,symbol,to\n->p,,*q\n", "2:5: the move has no symbol"},
      {"from,symbol,to\n->*p,a\n", "2:7: the move lacks a cell"},
      {"from,symbol,to\n->p,a,*q,r\n", "2:10: a move has only three cells"},
      {"from,symbol,to\np,a,*q\n", "1:1: no start state is marked"},
      {"->p,p,q\n*q,q,p\n", "1:1: the table has no header"},
  };
  for (const auto& [text, message] : faults) {
    EXPECT_THAT(errors_of("a.csv", text), ElementsAre(message));
  }
}

TEST(Att, ReadsAcceptorsAndRefusesTransducers) {
  EXPECT_THAT(load_text("a.att", "3 1 97\n1 2 0\n2\n").matched("a"), ElementsAre(0));
  EXPECT_THAT(load_text("a.att", "0 1 a a\n1 2 <eps> <eps>\n2\n").matched("a"), ElementsAre(0));
  EXPECT_THAT(load_text("a.att", "0 1 97\n1 Infinity\n").matched("a"), ElementsAre());
  EXPECT_EQ(load_text("a.att", "0 1 97 97 0.5\n1 2\n").warnings.size(), 1U);
  EXPECT_THAT(errors_of("a.att", "0 1 97 98\n1\n"), ElementsAre(HasSubstr("transducer")));
  EXPECT_THAT(errors_of("a.att", "0 1 300\n"), ElementsAre("1:5: '300' is not a byte"));
}

TEST(Words, AreNamesBetweenBlanks) {
  const Alphabet alphabet({"coin", "co", "big push"});
  const std::string frame("\0\2\1", 3);
  EXPECT_EQ(format_word(frame, alphabet), "coin \"big push\" co");
  EXPECT_EQ(parse_word(" coin\t\"big push\"  co ", alphabet), frame);
  EXPECT_EQ(parse_word("αγ β", Alphabet({"α", "β", "γ"})), frame);
  EXPECT_THAT(error_from([&] { parse_word("coins", alphabet); }).what(), HasSubstr("'coins'"));
}

RC_GTEST_PROP(Writers, KeepTheMatchedFrames, ()) {
  const Source source = random_source();
  const auto stage = *rc::gen::element(driver::AutomatonStage::Nfa, driver::AutomatonStage::Dfa,
                                       driver::AutomatonStage::Minimal);
  const std::string frame = *random_frame();
  for (const std::string format : {"nfa", "table", "csv", "tsv", "markdown", "att"}) {
    const std::string bytes = written(source, format, stage);
    RC_LOG() << bytes;
    const Source back = read_back(bytes, format);
    RC_ASSERT(matches(back, frame) == matches(source, frame));
    RC_ASSERT(!driver::compare_sources(source, back).difference);
  }
}

RC_GTEST_PROP(Writers, KeepAnyNames, ()) {
  const auto piece = rc::gen::element<std::string>(
      "a", "0", " ", ",", ";", "|", "\"", "\\", "*", "->", "→", "{", "}", "[", "=", "#", "-", "∅",
      "ε", "δ", "₁", "\n", "\t", "\xff", "\u00a0", "`", "$", "_", "<b>", "state", "bytes", "│");
  const auto name =
      rc::gen::map(rc::gen::tuple(piece, piece, rc::gen::arbitrary<bool>()), [](auto parts) {
        return std::get<0>(parts) + (std::get<2>(parts) ? std::get<1>(parts) : "");
      });
  const auto names = *rc::gen::unique<std::vector<std::string>>(4, name);
  Source source = load_text("a.nfa", "start p\naccept q\np aa -> p q\nq bb -> p\n").source;
  source.state_names = {names[0], names[1]};
  source.alphabet = Alphabet({names[2], names[3], "third"});
  for (const std::string format : {"nfa", "table", "csv", "tsv", "markdown"}) {
    const std::string bytes = written(source, format);
    RC_LOG() << bytes;
    const Source back = read_back(bytes, format);
    RC_ASSERT(std::ranges::equal(back.state_names, source.state_names));
    RC_ASSERT(back.alphabet.names() == source.alphabet.names());
    RC_ASSERT(!driver::compare_sources(source, back).difference);
  }
}

RC_GTEST_PROP(Equivalence, FindsAShortestDifference, ()) {
  const Source first = random_source();
  const Source second = random_source();
  const std::optional<Difference> difference = driver::compare_sources(first, second).difference;
  if (difference) {
    RC_ASSERT(matches(first, difference->word) == difference->first_accepts);
    RC_ASSERT(matches(second, difference->word) != difference->first_accepts);
  }
  std::string frame = *random_frame();
  for (; !frame.empty(); frame.pop_back()) {
    if (!difference || frame.size() < difference->word.size()) {
      RC_ASSERT(matches(first, frame) == matches(second, frame));
    }
  }
}

TEST(Equivalence, AgreesWithOpenFst) {
  NEEDS_EXTRA("libfst-tools");
  const ScratchFolder folder;
  const auto openfst = [&](std::string_view program, std::vector<std::string> arguments) {
    return run_process({{program, "libfst-tools"}, std::move(arguments), folder.path()}).status;
  };
  std::vector<Source> sources;
  for (const std::string regex : {"(a|b)*", "(a*b*)*", "(ab)*a", "a(ba)*", R"(a\b(ba)*)", "a",
                                  R"(a|\x00)", "(a|b)*a(a|b){3}"}) {
    Diagnostics diagnostics;
    const std::string name = std::to_string(sources.size());
    sources.push_back(load({.expressions = {regex}, .mode = Mode::Full}, diagnostics));
    write_file(folder.path() / "text", written(sources.back(), "att"));
    ASSERT_EQ(openfst("fstcompile", {"--acceptor", "text", "nfa"}), 0);
    ASSERT_EQ(openfst("fstrmepsilon", {"nfa", "free"}), 0);
    ASSERT_EQ(openfst("fstdeterminize", {"free", name}), 0);
    ASSERT_EQ(openfst("fstprint", {name, "printed"}), 0);
    const Source printed = read_back(read_file(folder.path() / "printed"), "att");
    EXPECT_FALSE(driver::compare_sources(sources.back(), printed).difference) << regex;
  }
  for (std::size_t i = 0; i < sources.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      EXPECT_EQ(openfst("fstequivalent", {std::to_string(i), std::to_string(j)}),
                driver::compare_sources(sources[i], sources[j]).difference ? 2 : 0)
          << i << " and " << j;
    }
  }
}

}  // namespace
}  // namespace fsmith::test
