// Warnings of sources that can never match, or that are written as in a textbook.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "formats/loading.h"

namespace fsmith::test {
namespace {

using namespace formats;

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

std::vector<std::string> expression_warnings(const std::string& pattern,
                                             SourceRequest request = {}) {
  request.expressions = {pattern};
  Diagnostics diagnostics;
  Source source = load(request, diagnostics);
  return warnings_of({std::move(source), diagnostics.all()});
}

TEST(NeverMatches, IsSaidOfAPatternWithNoFrame) {
  for (const char* pattern : {"a^b", "a$b", R"(a\bb)", R"(a\B\z)", R"(x[^\s\S])", R"(a\z\n)"}) {
    EXPECT_THAT(expression_warnings(pattern), ElementsAre("1:1: pattern 0 can never match"))
        << pattern;
  }
  for (const char* pattern : {R"(a$\n)", R"((?m)a\n^b)", "a*^b", "a^b|c", "^$", R"(a\B)"}) {
    EXPECT_THAT(expression_warnings(pattern), IsEmpty()) << pattern;
  }
  EXPECT_THAT(expression_warnings(R"(a\B)", {.mode = Mode::Full}),
              ElementsAre("1:1: pattern 0 can never match"));
}

TEST(NeverMatches, NamesTheLinesOfAListUpToAScreenful) {
  EXPECT_THAT(warnings_of(load_text("a.re", "/a/\n/a^b/\n/(?=a)/\n", {.skip_unsupported = true})),
              ElementsAre(HasSubstr("pattern 2 is skipped"), "2:2: pattern 1 can never match"));
  std::string many;
  for (int i = 0; i < 100; ++i) {
    many += "a^b\n";
  }
  const Loaded loaded = load_text("a.re", many);
  EXPECT_EQ(loaded.warnings.back().message,
            std::to_string(101 - loaded.warnings.size()) + " more can never match");
}

TEST(NeverMatches, NamesBothHalvesOfAMistypedState) {
  const Loaded loaded = load_text("a.nfa", "start p\naccept r\np 0 -> ql\nq1 1 -> r\n");
  ASSERT_THAT(warnings_of(loaded), ElementsAre(HasSubstr("the automaton can never match")));
  EXPECT_THAT(loaded.warnings.front().hint,
              HasSubstr("no move leads to 'q1'; no move leaves 'ql'"));
}

TEST(NeverMatches, IsSaidOnceInEveryFormat) {
  const std::vector<std::array<std::string, 2>> files{
      {"a.nfa", "start p\np 0 -> p\n"},
      {"a.csv", ",0\n->p,p\n*q,p\n"},
      {"a.att", "0 1 97\n2\n"},
      {"a.att", "0 1 97\n"},
      {"a.dot", "digraph { s [shape=point]; q [shape=doublecircle]; s -> p; q -> p [label=a] }"},
      {"a.jff", R"(<structure><type>fa</type><automaton><state id="0" name="p"><initial/></state>
                   <state id="1" name="q"><final/></state></automaton></structure>)"},
      {"a.anml", R"(<anml><automata-network id="n"><state-transition-element id="p" symbol-set="a"
                    start="all-input"/><state-transition-element id="q" symbol-set="b">
                    <report-on-match/></state-transition-element></automata-network></anml>)"},
  };
  for (const auto& [name, text] : files) {
    EXPECT_THAT(warnings_of(load_text(name, text)), ElementsAre(HasSubstr("no accepting state")))
        << text;
  }
}

TEST(TextbookNotation, IsPointedOut) {
  const std::vector<std::array<std::string, 2>> cases{
      {"(0+1)*01", "1:3: '+'"},        {"a(a + b)", "1:5: '+'"},  {"(00+11)0", "1:4: '+'"},
      {"^(ab+cd)*$", "1:5: '+'"},      {"((ab)+c)*", "1:6: '+'"}, {"(ε+0)1", "1:3: '+'"},
      {"(0+1)*1(0+1){2}", "1:3: '+'"}, {"(0∪1)*01", "1:3: '∪'"},  {"ab ∪ ba", "1:4: '∪'"},
      {"(0 U 1)*", "1:4: 'U'"},        {"(a|ε)b", "1:4: 'ε'"},    {"Σ*01", "1:1: 'Σ'"},
      {"(ab)∗", "1:5: '∗'"},           {"a∘b", "1:2: '∘'"},
  };
  for (const auto& [pattern, warning] : cases) {
    EXPECT_THAT(expression_warnings(pattern, {.utf = true}), ElementsAre(StartsWith(warning)))
        << pattern;
  }
}

TEST(TextbookNotation, IsNotSeenInOrdinaryPatterns) {
  for (const char* pattern : {"a+b", "(a+)b", "(a+b)+", "(go+gle)", "(a+b|c)*", R"((\d+x)*)",
                              "([ab]+c)*", "(.+a)*", "(?:0+1)*", "(0{1,}1)*", "(PUT|GET)",
                              "(AUTH)*", "[∪∩]", R"(a\Q∪\Eb)", "λ+", "ε", "καλά|ε", "Σ*"}) {
    EXPECT_THAT(expression_warnings(pattern, {.utf = true}), IsEmpty()) << pattern;
  }
  EXPECT_THAT(expression_warnings("(0+1)*", {.literal = true}), IsEmpty());
}

}  // namespace
}  // namespace fsmith::test
