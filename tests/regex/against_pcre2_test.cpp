#include <fmt/core.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <optional>
#include <string>
#include <vector>

#include "comparison.h"
#include "regex/code_points.h"
#include "regex/to_nfa/fragment.h"
#include "support/escape.h"

namespace fsmith::test {
namespace {

using namespace regex;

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
  const std::optional<PatternError> refusal = refusal_of(pattern);
  if (refusal && refusal->fault() == PatternFault::Unsupported) {
    return;
  }
  ASSERT_EQ(!refusal, pcre2_accepts(pattern)) << shown;
  if (!refusal) {
    EXPECT_EQ(disagreement({pattern}, Mode::Full, frames), "") << shown;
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
      ASSERT_FALSE(refusal_of({regex})) << regex;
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

TEST(RegexAgainstPcre2, QuotingCommentsAndBlanks) {
  const Strings frames = joinings({"a", " ", "#", "+", "?", "\n"}, 2);
  for (const std::string& regex :
       joinings({"a", " ", "#", "\n", "+", "?", R"(\Q)", R"(\E)", "(?#a)"}, 4)) {
    expect_same_as_pcre2({regex, "x"}, frames);
  }
  for (const std::string& members : joinings({"a", "c", "-", "^", "]", " ", R"(\Q)", R"(\E)"}, 4)) {
    expect_same_as_pcre2({"(?xx)[" + members + "]"}, {"a", "b", "c", "-", "^", "]", " ", "a]"});
  }
}

TEST(RegexAgainstPcre2, OptionsAndTheirScopes) {
  const Strings frames = joinings({"a", "A", "\n", " "}, 3);
  for (const std::string& letters : joinings({"i", "s", "m", "x", "-", "^", "U"}, 3)) {
    for (const char* form : {"(?{})a .$[ \n]?", "(?{}:a|.)a", "(a(?{})|a.)a"}) {
      expect_same_as_pcre2({fmt::format(fmt::runtime(form), letters)}, frames);
      expect_same_as_pcre2({fmt::format(fmt::runtime(form), letters), "ismx"}, frames);
    }
  }
}

TEST(RegexAgainstPcre2, GroupNamesAndNumbers) {
  for (const std::string& tail :
       joinings({"(?<n>a)", "(?'m'a)", "(?P<n>)", "(a)", "(?J)", "(?n)", "|"}, 3)) {
    expect_same_as_pcre2({"(?|" + tail + ")"}, {"", "a", "aa"});
    expect_same_as_pcre2({"()()()()()()()()(?|" + tail + R"()\10)"}, {"\b", "a\b"});
  }
}

void expect_all_engines_agree(const Strings& regexes, const std::string& flags,
                              const Strings& frames) {
  for (const std::string& regex : regexes) {
    for (const Mode mode : {Mode::Search, Mode::Full}) {
      ASSERT_EQ(disagreement_of_any_engine({{regex, flags}}, mode, frames), "") << regex;
    }
  }
}

TEST(RegexAgainstPcre2, EverySmallRegexWithAssertionsInEveryEngine) {
  const Strings atoms{"a", ".", R"(\n)", "^", "$", "(?m:^)", "(?m:$)", R"(\z)", R"(\b)", R"(\B)"};
  expect_all_engines_agree(small_regexes(atoms, 5), "", joinings({"a", " ", "\n"}, 3));
}

TEST(RegexAgainstPcre2, EverySmallUtfRegexInEveryEngine) {
  const Strings atoms{"k", "É", ".", "[^é]", "^", "$", R"(\b)", R"(\B)"};
  expect_all_engines_agree(small_regexes(atoms, 4), "ui", joinings({"k", "é", "\u212a", "😀"}, 3));
}

TEST(RegexAgainstPcre2, InvalidUtf) {
  const Strings frames = joinings({"a", "é", "\xc3", "\x80", "\xff", "\xe2\x82", "\xc0\x80",
                                   "\xed\xa0\x80", "\xf4\x90\x80\x80"},
                                  3);
  expect_all_engines_agree({".", "..", "a.*a", "[^a]+", R"(\W\b)", R"(\Bé)", R"(\p{Any})", "^."},
                           "u", frames);
}

// All characters below U+0600, the cased ones of some later blocks, and a sample of the rest.
Strings many_characters() {
  Strings characters;
  for (CodePoint code = 0; code <= kMaxCodePoint; ++code) {
    const bool is_dense = code < 0x600 || (code >= 0x1e00 && code < 0x2200);
    if ((is_dense || code % 0x400 == 0 || code % 0x400 == 0x3ff) &&
        (code < kFirstSurrogate || code > kLastSurrogate)) {
      icu::UnicodeString(code).toUTF8String(characters.emplace_back());
    }
  }
  return characters;
}

TEST(RegexAgainstPcre2, UnicodeClasses) {
  const Strings characters = many_characters();
  for (const char* regex : {R"(\pL)",
                            R"(\p{Lu})",
                            R"(\P{^ l_l})",
                            R"(\p{L&})",
                            R"(\p{Any})",
                            R"(\P{Any})",
                            R"(\p{Cn})",
                            R"(\p{Greek})",
                            R"(\p{sc:Grek})",
                            R"(\p{Inherited})",
                            R"(\p{Xan})",
                            R"(\p{Xsp})",
                            R"(\p{Xwd})",
                            R"(\p{Xuc})",
                            R"(\p{Dash})",
                            R"(\p{Bidi_M})",
                            R"(\p{bc=AL})",
                            R"([^\p{N}a-z])",
                            R"(\h)",
                            R"(\V)",
                            R"(\w)",
                            "[[:upper:]]",
                            "[[:^lower:]]",
                            R"([\x{b5}-\x{3a3}])",
                            R"([\x{7ff}-\x{10000}])",
                            R"(\N{U+1e9e})",
                            R"(\777)"}) {
    for (const char* flags : {"", "i", "u", "ui"}) {
      expect_same_as_pcre2({regex, flags}, flags[0] == 'u' ? characters : single_bytes());
    }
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
  static const Strings atoms{"a",     "b",       "A",  ".",     "^",     "[ab]",   "[^a]",
                             "a*",    "b+",      ".*", "a?",    "a{2,}", ".{1,2}", R"(\n)",
                             R"(\W)", R"(\xe9)", "$",  R"(\b)", R"(\B)", R"(\Z)",  "a+?"};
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
    patterns.push_back({pick_regex(), pick({"", "i", "s", "is", "m"})});
    RC_LOG() << '/' << patterns.back().regex << '/' << patterns.back().flags << '\n';
  }
  const Strings frames = pick_frames();
  RC_ASSERT(disagreement(patterns, Mode::Search, frames) == "");
  RC_ASSERT(disagreement(patterns, Mode::Full, frames) == "");
}

RC_GTEST_PROP(RegexNfa, SizeIsKnownBeforeExpanding, ()) {
  const Regex regex = regex_of({pick_regex(), pick({"", "u"})});
  const Fragment fragment = expand(regex);
  RC_ASSERT(expanded_size(regex).states == fragment.state_count);
  RC_ASSERT(expanded_size(regex).edges == fragment.edges.size());
}

}  // namespace
}  // namespace fsmith::test
