// Rule sets, published ones and our own, against PCRE2.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "automata/match/matcher.h"
#include "formats/load.h"
#include "harness/matching_frames.h"
#include "harness/paths.h"
#include "harness/pcre2_oracle.h"
#include "support/escape.h"

namespace fsmith::test {
namespace {

using namespace formats;

constexpr std::size_t kWalks = 2;
// The whole set is slow on both sides, so it gets the frames of only some of its patterns.
constexpr std::size_t kWholeSetFrames = 12;

// The sets with the extension .re are bare. The others have flags, of which U picks Snort's buffer.
Pcre2Pattern pcre2_pattern(std::string_view line, const std::filesystem::path& file) {
  if (file.extension() == ".re") {
    return {std::string(line)};
  }
  const std::size_t closing = line.rfind('/');
  std::string flags(line.substr(closing + 1));
  std::erase(flags, 'U');
  return {std::string(line.substr(1, closing - 1)), flags};
}

// Returns a frame that the pattern matches.
std::optional<std::string> compare_alone(std::string_view line, const std::filesystem::path& file) {
  Diagnostics diagnostics;
  const char* format = file.extension() == ".re" ? "bare" : "delimited";
  const Source source = load({"line", std::string(line)}, {.format = format}, diagnostics);
  const Pcre2Oracle oracle({pcre2_pattern(line, file)}, Mode::Search);
  Matcher matcher(source.nfa, source.mode);
  std::optional<std::string> match;
  for (const std::string& frame : matches_and_near_misses(source.nfa, kWalks)) {
    const FrameResult expected = oracle.match(frame);
    EXPECT_TRUE(matcher.match(frame) == expected) << line << " on " << quoted_bytes(frame);
    if (!expected.matched.empty() && (!match || frame.size() < match->size())) {
      match = frame;
    }
  }
  return match;
}

struct RuleSet {
  const char* file;
  std::size_t patterns;
  std::size_t refused = 0;      // By PCRE2 as well.
  std::size_t unmatchable = 0;  // They have a ^ or $ between letters.
  bool is_ours = false;
};

class RuleSets : public testing::TestWithParam<RuleSet> {};

TEST_P(RuleSets, LoadAsSavedAndAgreeWithPcre2) {
  const std::filesystem::path file =
      (GetParam().is_ours ? project_path("tests/data/rules") : shared_path("cases/rules")) /
      GetParam().file;
  if (!GetParam().is_ours && !std::filesystem::exists(file)) {
    GTEST_SKIP() << file << " is absent";
  }
  const SourceText text = read_source_text(file);
  Diagnostics diagnostics;
  const Source source = load(text, {.skip_unsupported = true}, diagnostics);
  ASSERT_EQ(source.patterns.size(), GetParam().patterns);

  std::size_t refused = 0;
  std::vector<Pcre2Pattern> patterns;
  std::vector<std::string> matches;
  for (SourceLine line; text.next_line(line);) {
    patterns.push_back(pcre2_pattern(line.text, file));
    const bool is_refused = !pcre2_accepts(patterns.back());
    ASSERT_EQ(source.patterns[static_cast<PatternId>(line.number - 1)].skipped, is_refused)
        << line.text;
    if (is_refused) {
      patterns.back() = {"(?!)"};
      ++refused;
    } else if (const std::optional<std::string> match = compare_alone(line.text, file)) {
      matches.push_back(*match);
    }
  }
  EXPECT_EQ(refused, GetParam().refused);
  ASSERT_EQ(matches.size(), GetParam().patterns - refused - GetParam().unmatchable);

  const Pcre2Oracle oracle(patterns, Mode::Search);
  Matcher matcher(source.nfa, source.mode);
  for (std::size_t i = 0; i < matches.size(); i += matches.size() / kWholeSetFrames) {
    EXPECT_TRUE(matcher.match(matches[i]) == oracle.match(matches[i])) << quoted_bytes(matches[i]);
  }
}

void PrintTo(const RuleSet& set, std::ostream* out) {  // NOLINT(readability-identifier-naming)
  *out << set.file;
}

INSTANTIATE_TEST_SUITE_P(Ours, RuleSets,
                         testing::Values(RuleSet{"bare.re", 14, 0, 1, true},
                                         RuleSet{"gateway.pcre", 16, 1, 0, true}));
INSTANTIATE_TEST_SUITE_P(Published, RuleSets,
                         testing::Values(RuleSet{"dotstar.re", 299, 0, 1},
                                         RuleSet{"ranges.re", 299, 0, 1}, RuleSet{"l7.pcre", 143},
                                         RuleSet{"snort-backdoor.pcre", 154},
                                         RuleSet{"snort-2396.regex", 2396, 1}));

}  // namespace
}  // namespace fsmith::test
