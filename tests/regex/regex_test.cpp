#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <optional>
#include <string>
#include <vector>

#include "automata/assertions.h"
#include "automata/matcher.h"
#include "harness/pcre2_oracle.h"
#include "regex/fragment.h"
#include "regex/pattern_error.h"
#include "regex/pattern_nfa.h"
#include "regex/pcre_parser.h"
#include "support/escape.h"
#include "support/limits.h"

namespace fsmith {
namespace {

using test::Pcre2Oracle;
using test::Pcre2Pattern;
using testing::HasSubstr;
using Strings = std::vector<std::string>;

Nfa nfa_of(const std::vector<Pcre2Pattern>& patterns, Mode mode = Mode::Full) {
  NfaBuilder builder;
  for (const PatternId id : IdRange<PatternId>(patterns.size())) {
    const auto& [regex, letters] = patterns[index_of(id)];
    const RegexFlags flags{.ignore_case = letters.find('i') != std::string::npos,
                           .dot_all = letters.find('s') != std::string::npos};
    add_pattern(builder, parse_pcre(regex, flags), id, mode);
  }
  return resolve_assertions(std::move(builder).build(patterns.size()));
}

std::optional<PatternError> refusal_of(const std::string& regex) {
  try {
    nfa_of({{regex}});
  } catch (const PatternError& error) {
    return error;
  }
  return std::nullopt;
}

// The first frame on which the matcher and PCRE2 differ, quoted, or else nothing.
std::string disagreement(const std::vector<Pcre2Pattern>& patterns, Mode mode,
                         const Strings& frames) {
  const Nfa nfa = nfa_of(patterns, mode);
  Matcher matcher(nfa, mode);
  const Pcre2Oracle oracle(patterns, mode);
  for (const std::string& frame : frames) {
    if (matcher.match(frame) != oracle.match(frame)) {
      return quoted_bytes(frame);
    }
  }
  return {};
}

// All ways to join at most `most` pieces.
Strings joinings(const Strings& pieces, std::size_t most) {
  Strings all{""};
  for (std::size_t length = 0, begin = 0; length < most; ++length) {
    for (const std::size_t end = all.size(); begin < end; ++begin) {
      for (const std::string& piece : pieces) {
        all.push_back(all[begin] + piece);
      }
    }
  }
  return all;
}

Strings single_bytes() {
  Strings bytes;
  for (const Symbol byte : SymbolSet::all().symbols()) {
    bytes.emplace_back(1, static_cast<char>(byte));
  }
  return bytes;
}

// A pattern is malformed exactly if PCRE2 refuses it, and one that loads means the same in both.
void expect_same_as_pcre2(const Pcre2Pattern& pattern, const Strings& frames) {
  const std::string shown = quoted_bytes(pattern.regex) + pattern.flags;
  const std::optional<PatternError> refusal = refusal_of(pattern.regex);
  if (refusal && refusal->fault() == PatternFault::Unsupported) {
    return;
  }
  ASSERT_EQ(!refusal, test::pcre2_accepts(pattern)) << shown;
  if (!refusal) {
    EXPECT_EQ(disagreement({pattern}, Mode::Full, frames), "") << shown;
  }
}

struct Refusal {
  std::string regex;
  std::size_t offset;
  std::string words;
};

void expect_refusals(PatternFault fault, const std::vector<Refusal>& cases) {
  for (const auto& [regex, offset, words] : cases) {
    SCOPED_TRACE(regex.substr(0, 40));
    const std::optional<PatternError> refusal = refusal_of(regex);
    ASSERT_TRUE(refusal);
    EXPECT_EQ(refusal->fault(), fault);
    EXPECT_EQ(refusal->offset(), offset);
    EXPECT_THAT(refusal->what(), HasSubstr(words));
    EXPECT_EQ(test::pcre2_accepts({regex}), fault == PatternFault::Unsupported);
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
  expect_refusals(PatternFault::Malformed, {{"a(b(c)", 1, "never closed"},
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
                                            {"(?z)", 0, "no kind of group"}});
}

TEST(RegexRefusal, UnsupportedConstructsAreNamed) {
  expect_refusals(PatternFault::Unsupported, {{"a$", 1, "end anchor"},
                                              {R"(a\z)", 1, "end anchor"},
                                              {R"(a\b)", 1, "word-boundary"},
                                              {"[[:<:]]a", 0, "word-boundary"},
                                              {R"((a)\1)", 3, "back-reference"},
                                              {R"((a)\g1)", 3, "back-reference"},
                                              {R"(()()()()()()()()()()\10)", 20, "back-reference"},
                                              {"a(?=b)", 1, "look-ahead"},
                                              {"(?<!a)b", 0, "negative look-behind"},
                                              {"(?<n>a)", 0, "named group"},
                                              {"(?>a)", 0, "atomic group"},
                                              {"a*?", 1, "lazy quantifier"},
                                              {"a{2}+", 1, "possessive quantifier"},
                                              {"(?i)a", 0, "inline flag"},
                                              {"a(?-s:.)", 1, "inline flag"},
                                              {"a(?R)?", 1, "recursion"},
                                              {"(a)(?-1)", 3, "subroutine call"},
                                              {"(a)(?(1)b)", 3, "condition"},
                                              {"a(*SKIP)", 1, "verb '(*SKIP'"},
                                              {"(*UTF)a", 0, "UTF-8"},
                                              {R"([\p{L}])", 1, "Unicode property"},
                                              {R"(\Qa\E)", 0, "quoting"},
                                              {"a(?#b)", 1, "comment"}});
}

TEST(RegexLimits, PatternsPastALimitAreTooLarge) {
  const std::vector<Refusal> cases{
      {"a{65536}", 1, "repeat count"},
      {"a{1,99999999999999999999}", 1, "repeat count"},
      {std::string(50'000, '('), kMaxNesting, "nest"},
      {"((a{1000}){1000}){1000}", 0, "NFA states"},
      {nested(100, "){65535}"), 0, "NFA states"},
      {"((a|b|c|d|e|f|g|h|i|j){1000}){1900}", 0, "NFA moves"},
      {std::string(kMaxPatternParts, '|'), 0, "parts"},
  };
  for (const auto& [regex, offset, words] : cases) {
    const std::optional<PatternError> refusal = refusal_of(regex);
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
    std::size_t empty_moves;
  };
  const std::vector<Shape> shapes{{"abc", 4, 0},      {"ab|cd", 4, 0},   {"a.*b", 3, 0},
                                  {"a[0-9]+b", 4, 0}, {"a(bc)*d", 4, 0}, {"a(bc)+d", 5, 1},
                                  {"a*b*", 2, 1},     {"a{2,5}", 6, 3},  {"a()b{0}c", 3, 0}};
  for (const auto& [regex, states, empty_moves] : shapes) {
    const Nfa nfa = nfa_of({{regex}});
    std::size_t count = 0;
    for (const NfaStateId state : nfa.states()) {
      count += nfa.empty_moves(state).size();
    }
    EXPECT_EQ(nfa.state_count(), states) << regex;
    EXPECT_EQ(count, empty_moves) << regex;
  }
}

TEST(RegexNfa, OptionalCopiesSkipStraightToTheEnd) {
  const Nfa nfa = nfa_of({{"a{0,50}b"}});
  for (const NfaStateId state : nfa.states()) {
    for (const EmptyMove& move : nfa.empty_moves(state)) {
      EXPECT_TRUE(nfa.empty_moves(move.target).empty());
    }
  }
}

TEST(RegexAgainstPcre2, EveryEscapeOnEveryByte) {
  const Strings bytes = single_bytes();
  for (const std::string& byte : bytes) {
    for (const std::string& regex : {byte, "\\" + byte, "[\\" + byte + "]", "\\c" + byte}) {
      expect_same_as_pcre2({regex, ""}, bytes);
      expect_same_as_pcre2({regex, "i"}, bytes);
    }
  }
}

TEST(RegexAgainstPcre2, PosixClassesOnEveryByte) {
  for (const char* name : {"alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph", "lower",
                           "print", "punct", "space", "upper", "word", "xdigit"}) {
    for (const char* form : {"[[:{}:]]", "[[:^{}:]]", "[^[:{}:]]", "[^[:^{}:]k]"}) {
      const std::string regex = fmt::format(fmt::runtime(form), name);
      ASSERT_FALSE(refusal_of(regex)) << regex;
      expect_same_as_pcre2({regex, ""}, single_bytes());
      expect_same_as_pcre2({regex, "i"}, single_bytes());
    }
  }
}

TEST(RegexAgainstPcre2, NumericEscapes) {
  Strings frames = single_bytes();
  frames.insert(frames.end(), {"\0018", "A1", "!1", "\4{", "\4}"});
  for (const std::string& tail : joinings({"x", "o", "{", "}", "0", "1", "4", "8", "{41}"}, 3)) {
    expect_same_as_pcre2({"\\" + tail}, frames);
    expect_same_as_pcre2({"[\\" + tail + "]"}, frames);
  }
}

TEST(RegexAgainstPcre2, EverySmallClass) {
  const Strings frames = joinings({"a", "B", "1", "-", "]", "^", "[", ":"}, 2);
  const Strings pieces{"a", "-", "]", "^", "[", ":", R"(\d)", "[:upper:]"};
  for (const std::string& members : joinings(pieces, 4)) {
    expect_same_as_pcre2({"[" + members + "]", "i"}, frames);
  }
}

TEST(RegexAgainstPcre2, EverySmallPattern) {
  const Strings frames = joinings({"a", "b"}, 4);
  const Strings pieces{"a", "b", "(", ")", "|", "*", "+", "?", "^", "{2}"};
  for (const std::string& regex : joinings(pieces, 4)) {
    expect_same_as_pcre2({regex}, frames);
  }
}

TEST(RegexAgainstPcre2, BracesAreLiteralUnlessTheyHoldCounts) {
  for (const std::string& tail : joinings({"{", "}", ",", "1", "2", " "}, 4)) {
    expect_same_as_pcre2({"a{" + tail}, {"", "a", "aa", "aaa", "a{" + tail});
  }
}

std::string pick(const Strings& choices) {
  return *rc::gen::elementOf(choices);
}

int pick_count(int least, int most) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1));
}

// Grows a pattern by replacing each `@` with a larger form, and at last with an atom.
std::string pick_regex() {
  static const Strings forms{"@@",   "@@",     "(@|@)",   "(?:@|)",   "(@)*",     "(@)+",
                             "(@)?", "(@){2}", "(@){2,}", "(@){0,2}", "(@){1,3}", "(@){0}"};
  static const Strings atoms{"a",  "b",  "A",  ".",     "^",      "[ab]",  "[^a]",  "a*",
                             "b+", ".*", "a?", "a{2,}", ".{1,2}", R"(\n)", R"(\W)", R"(\xe9)"};
  std::string regex = pick({"@", "@@", "@|@"});
  for (int step = pick_count(0, 6); step > 0; --step) {
    const auto from = static_cast<std::size_t>(pick_count(0, static_cast<int>(regex.rfind('@'))));
    regex.replace(regex.find('@', from), 1, pick(forms));
  }
  while (regex.find('@') != std::string::npos) {
    regex.replace(regex.find('@'), 1, pick(atoms));
  }
  return regex;
}

Strings pick_frames() {
  const rc::Gen<char> byte = rc::gen::elementOf(std::string("aaabbAB\n\xe9"));
  const rc::Gen<std::string> frame = rc::gen::resize(10, rc::gen::container<std::string>(byte));
  return *rc::gen::container<Strings>(30, frame);
}

RC_GTEST_PROP(RegexAgainstPcre2, EndsAndMatchedAgreeInBothModes, ()) {
  std::vector<Pcre2Pattern> patterns;
  for (int count = pick_count(1, 8); count > 0; --count) {
    patterns.push_back({pick_regex(), pick({"", "i", "s", "is"})});
    RC_LOG() << '/' << patterns.back().regex << '/' << patterns.back().flags << '\n';
  }
  const Strings frames = pick_frames();
  RC_ASSERT(disagreement(patterns, Mode::Search, frames) == "");
  RC_ASSERT(disagreement(patterns, Mode::Full, frames) == "");
}

RC_GTEST_PROP(RegexNfa, SizeIsKnownBeforeExpanding, ()) {
  const Regex regex = parse_pcre(pick_regex());
  const Fragment fragment = expand(regex);
  RC_ASSERT(expanded_size(regex).states == fragment.state_count);
  RC_ASSERT(expanded_size(regex).moves == fragment.moves.size());
}

}  // namespace
}  // namespace fsmith
