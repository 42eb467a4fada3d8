#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <optional>
#include <string>
#include <vector>

#include "comparison.h"
#include "regex/pcre/pcre_parser.h"
#include "regex/to_nfa/fragment.h"
#include "support/limits.h"

namespace fsmith::test {
namespace {

using namespace regex;

using testing::ElementsAre;
using testing::HasSubstr;

struct Refusal {
  std::string regex;
  std::size_t offset;
  std::string words;
};

void expect_refusals(PatternFault fault, const std::vector<Refusal>& cases) {
  for (const auto& [regex, offset, words] : cases) {
    SCOPED_TRACE(regex.substr(0, 40));
    const std::optional<PatternError> refusal = refusal_of({regex});
    ASSERT_TRUE(refusal);
    EXPECT_EQ(refusal->fault(), fault);
    EXPECT_EQ(refusal->offset(), offset);
    EXPECT_THAT(refusal->what(), HasSubstr(words));
    EXPECT_EQ(pcre2_accepts({regex}), fault == PatternFault::Unsupported);
  }
}

void expect_warnings(const std::vector<Refusal>& cases) {
  for (const auto& [regex, offset, words] : cases) {
    const std::vector<PatternWarning> warnings = parse_pcre(regex).warnings;
    ASSERT_EQ(warnings.size(), 1U) << regex;
    EXPECT_EQ(warnings.front().offset, offset);
    EXPECT_THAT(warnings.front().message, HasSubstr(words));
  }
}

std::string nested(std::size_t depth, const std::string& closing) {
  std::string regex = std::string(depth, '(') + "ab";
  for (std::size_t level = 0; level < depth; ++level) {
    regex += closing;
  }
  return regex;
}

TEST(RegexRefusal, MalformedPatternsNameTheCauseAndPlace) {
  expect_refusals(PatternFault::Malformed,
                  {{"a(b(c)", 1, "never closed"},
                   {"ab)", 2, "closes no group"},
                   {"a[bc", 1, "never closed"},
                   {"[]", 0, "never closed"},
                   {"a|*", 2, "nothing that can repeat"},
                   {"a**", 2, "nothing that can repeat"},
                   {"^+", 1, "nothing that can repeat"},
                   {"a{3,2}", 1, "out of order"},
                   {"[az-a]", 2, "out of order"},
                   {R"([\d-z])", 1, "class at one end"},
                   {"ab\\", 2, "ends with a backslash"},
                   {R"(a\q)", 1, "not an escape"},
                   {R"([\B])", 1, "in a class"},
                   {R"(\x{100})", 0, "greater than 255"},
                   {R"(\x{4)", 0, "digits in braces"},
                   {"[[:word :]]", 1, "not a POSIX class"},
                   {"[:alpha:]", 0, "outside a class"},
                   {"(?z)", 0, "no kind of group"},
                   {"(?u)a", 0, "no kind of group"},
                   {"a(?#b", 1, "never closed"},
                   {"(?<1a>b)", 3, "needs a name"},
                   {"(?<n>a)(?'n'b)", 10, "two groups"},
                   {"(?|(?<n>a)|(?<m>b))", 14, "another branch"},
                   {"(?<" + std::string(129, 'n') + ">a)", 3, "longer than"},
                   {"a(*UTF)", 1, "not at the start"},
                   {"(*UTF)a\xe9", 7, "not UTF-8"},
                   {R"((*UTF)\x{d800})", 6, "no Unicode character"},
                   {R"((*UTF)\x{110000})", 6, "no Unicode character"},
                   {R"(a\p{Letter})", 1, "no Unicode property"},
                   {R"(\p{L)", 0, "name in braces"},
                   {R"(\N{U+41})", 0, "under UTF-8"}});
}

TEST(RegexRefusal, UnsupportedConstructsAreNamed) {
  expect_refusals(PatternFault::Unsupported, {{"[[:<:]]a", 0, "look-around"},
                                              {R"((a)\1)", 3, "back-reference"},
                                              {R"((a)\g1)", 3, "back-reference"},
                                              {R"((?<n>a)\k<n>)", 7, "back-reference"},
                                              {"(?<n>a)(?P=n)", 7, "back-reference"},
                                              {R"(()()()()()()()()()()\10)", 20, "back-reference"},
                                              {"a(?=b)", 1, "look-ahead"},
                                              {"a(*nla:b)", 1, "negative look-ahead"},
                                              {"(?<!a)b", 0, "negative look-behind"},
                                              {"(?>a)", 0, "atomic group"},
                                              {"a{2}+", 1, "possessive quantifier"},
                                              {"(?x)a+ +", 5, "possessive quantifier"},
                                              {"a(?R)?", 1, "recursion"},
                                              {"(a)(?-1)", 3, "subroutine call"},
                                              {R"((a)\g<1>)", 3, "subroutine call"},
                                              {"(a)(?(1)b)", 3, "condition"},
                                              {"a(*SKIP)", 1, "verb '(*SKIP'"},
                                              {"(*UTF)(*UCP)a", 6, "verb '(*UCP)'"},
                                              {"(*CRLF)a", 0, "newline verb"},
                                              {"a(?C1)", 1, "callout"},
                                              {R"(a\R)", 1, "newline sequence"},
                                              {R"(\X)", 0, "grapheme"},
                                              {R"(a\Kb)", 1, "reset"},
                                              {R"(\Ga)", 0, "anchor"},
                                              {R"((*UTF)\C)", 6, "single-byte"}});
}

TEST(RegexWarning, TextThatSurprisesWithoutUtf) {
  const std::vector<Refusal> cases{{"a[bé]", 3, "2 separate bytes"},
                                   {"aé+", 1, "last byte of 'é'"},
                                   {"(?i)é", 4, "this case only"},
                                   {"(?x)Å", 4, "white space"},
                                   {R"(a\p{Greek})", 1, "no character"}};
  expect_warnings(cases);
  for (const Refusal& doubt : cases) {
    EXPECT_TRUE(parse_pcre(doubt.regex, {.utf = true}).warnings.empty()) << doubt.regex;
  }
  for (const char* regex : {"é", "(é)+", "éa+", "(?i)空", R"([\xc3\xa9]+)", "[\xe9]", R"(\pL)"}) {
    EXPECT_TRUE(parse_pcre(regex).warnings.empty()) << regex;
  }
}

TEST(RegexWarning, TextThatNewerReleasesReadOtherwise) {
  const std::vector<Refusal> cases{{"a{,3}", 1, "10.43"},
                                   {"(a){1, 2}", 3, "10.43"},
                                   {"(?x)a{ 2 }", 5, "10.43"},
                                   {"a{2,\t}", 1, "10.43"},
                                   {R"([a\xg])", 2, "10.45"},
                                   {R"((?i)\p{Lu})", 4, "10.45"},
                                   {R"((?i)[\P{l l}])", 5, "10.45"},
                                   {R"((*UTF)\p{Xwd})", 6, "10.44"}};
  EXPECT_TRUE(parse_pcre("(?<" + std::string(128, 'n') + R"(>\p{Xwd}))").warnings.empty());
  expect_warnings(cases);
  for (const char* regex : {"a{,}", "a{ }", "a{1 2}", R"(a\{,3})", "[a{,3}]", R"(\Qa{,3})",
                            "a{0,3}", R"(\x0)", R"(\p{Lu})", R"((?i)\p{L&})"}) {
    EXPECT_TRUE(parse_pcre(regex).warnings.empty()) << regex;
  }
  EXPECT_EQ(parse_pcre("é+a{,3}").warnings.size(), 2U);
}

TEST(RegexRefusal, ConstructsOfNewerReleasesAreNamed) {
  for (const char* regex :
       {"(?r)a", "(?iaD:a)", "(?-a)a", "(?[[a]])", "(a)(*scs:(1)a)", "(*TURKISH_CASING)a"}) {
    const std::optional<PatternError> refusal = refusal_of({regex});
    ASSERT_TRUE(refusal) << regex;
    EXPECT_EQ(refusal->fault(), PatternFault::Unsupported) << regex;
    EXPECT_THAT(refusal->what(), HasSubstr("PCRE2 10.4"));
  }
}

bool literal_matches(std::string_view text, RegexFlags flags, std::string_view frame) {
  NfaBuilder builder;
  add_pattern(builder, parse_literal(text, flags), PatternId{0}, Mode::Full);
  const Nfa nfa = std::move(builder).build(1);
  return !Matcher(nfa, Mode::Full).match(frame).matched.empty();
}

TEST(RegexLiteral, NoByteIsSpecial) {
  const std::string text = R"((*UTF)a.* #\E\Q[)";
  EXPECT_TRUE(literal_matches(text, {.extended = true}, text));
  EXPECT_FALSE(literal_matches("a.", {}, "ab"));
  EXPECT_TRUE(literal_matches("aé", {.ignore_case = true}, "Aé"));
  EXPECT_FALSE(literal_matches("aé", {.ignore_case = true}, "AÉ"));
  EXPECT_TRUE(literal_matches("aé", {.ignore_case = true, .utf = true}, "AÉ"));
}

std::vector<std::uint64_t> utf_ends(const std::string& regex, std::string_view frame) {
  const Nfa nfa = nfa_of({{regex, "u"}}, Mode::Search);
  std::vector<std::uint64_t> offsets;
  for (const MatchEnd end : Matcher(nfa, Mode::Search).match(frame).ends) {
    offsets.push_back(end.offset);
  }
  return offsets;
}

TEST(RegexUtf, InvalidBytesMatchNothingAndDerailNothing) {
  EXPECT_THAT(utf_ends("a*",
                       "\xff-\xc3"
                       "a\xc3é\x80"),
              ElementsAre(2, 4, 7));
  EXPECT_THAT(utf_ends(R"(\b)", "\xc3z\xff"), ElementsAre(1, 2));
  EXPECT_THAT(utf_ends("$", "a\xc3"), ElementsAre(2));
  EXPECT_THAT(utf_ends("a$", "a\xff"), ElementsAre());
}

// PCRE2 10.42 strays from its manual on these, for characters above 255.
TEST(RegexUtf, AClassIsTheUnionOfItsMembers) {
  EXPECT_THAT(utf_ends(R"([\W[:digit:]])", "ā"), ElementsAre(2));
  EXPECT_THAT(utf_ends(R"([^\W\p{Lu}])", "āa"), ElementsAre(3));
}

TEST(RegexLimits, PatternsPastALimitAreTooLarge) {
  const std::vector<Refusal> cases{
      {"a{65536}", 1, "repeat count"},
      {"a{1,99999999999999999999}", 1, "repeat count"},
      {std::string(50'000, '('), kMaxNesting, "nest"},
      {"((a{1000}){1000}){1000}", 0, "NFA states"},
      {R"((*UTF)\p{L}{65535})", 0, "NFA states"},
      {nested(100, "){65535}"), 0, "NFA states"},
      {"((a|b|c|d|e|f|g|h|i|j){1000}){1900}", 0, "NFA moves"},
      {std::string(kMaxPatternParts, '|'), 0, "parts"},
  };
  for (const auto& [regex, offset, words] : cases) {
    const std::optional<PatternError> refusal = refusal_of({regex});
    ASSERT_TRUE(refusal) << words;
    EXPECT_EQ(refusal->located({}).status(), ExitStatus::LimitPassed);
    EXPECT_EQ(refusal->offset(), offset);
    EXPECT_THAT(refusal->what(), HasSubstr(words));
  }
}

TEST(RegexLimits, PatternsAtALimitLoad) {
  EXPECT_EQ(nfa_of({{"a{65535}"}}).state_count(), 65'536U);
  EXPECT_LE(nfa_of({{nested(kMaxNesting, ")+")}}).state_count(), 2 * kMaxNesting);
}

TEST(RegexNfa, HasNoNeedlessStatesOrEmptyMoves) {
  struct Shape {
    std::string regex;
    std::size_t states;
    std::size_t empty_edges;
  };
  const std::vector<Shape> shapes{{"abc", 4, 0},      {"ab|cd", 4, 0},   {"a.*b", 3, 0},
                                  {"a[0-9]+b", 4, 0}, {"a(bc)*d", 4, 0}, {"a(bc)+d", 5, 1},
                                  {"a*b*", 2, 1},     {"a{2,5}", 6, 3},  {"a()b{0}c", 3, 0},
                                  {"(*UTF)é", 3, 0},  {"(*UTF).", 9, 0}};
  for (const auto& [regex, states, empty_edges] : shapes) {
    const Nfa nfa = nfa_of({{regex}});
    std::size_t count = 0;
    for (const NfaStateId state : nfa.states()) {
      count += nfa.empty_edges(state).size();
    }
    EXPECT_EQ(nfa.state_count(), states) << regex;
    EXPECT_EQ(count, empty_edges) << regex;
  }
}

TEST(RegexNfa, OptionalCopiesSkipStraightToTheEnd) {
  const Nfa nfa = nfa_of({{"a{0,50}b"}});
  for (const NfaStateId state : nfa.states()) {
    for (const EmptyEdge& edge : nfa.empty_edges(state)) {
      EXPECT_TRUE(nfa.empty_edges(edge.target).empty());
    }
  }
}

}  // namespace
}  // namespace fsmith::test
