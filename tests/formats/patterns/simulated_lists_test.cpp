// Pattern lists as circuits in Verilator, for each kind of syntax.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <fstream>
#include <nlohmann/json.hpp>
#include <set>

#include "automata/dfa/determinize.h"
#include "automata/match/matcher.h"
#include "formats/loading.h"
#include "frames/frames.h"
#include "harness/needs.h"
#include "harness/paths.h"
#include "harness/pcre2_oracle.h"
#include "harness/read_frames.h"
#include "sim/verify.h"
#include "support/files/files.h"

namespace fsmith::test {
namespace {

using namespace formats;

constexpr std::size_t kCasesOfAKind = 5;
// Each case may add this many states to the joint DFA, which keeps the design quick to build.
constexpr std::size_t kStatesOfACase = 16;

// A regex for the /pattern/flags of each kind.
constexpr std::array kKinds{
    R"(/[a-z]*u[a-z]*$)",             // UTF-8
    R"([$^].*/[a-z]*m[a-z]*$)",       // multi-line anchors
    R"(\\[bB])",                      // word boundaries
    R"((\$|\\Z).*/s?$)",              // the end, or before a final newline
    R"(\\z)",                         // the very end
    R"(^/(\^|\\A)[a-z.(].*/[is]*$)",  // the start
    R"([*+}]\?)",                     // lazy repeats
    R"(\{\d+,\d+\})",                 // bounded repeats
};

void expect_circuits_pass(const Source& source,
                          const std::optional<std::vector<std::string>>& frames) {
  for (const circuit::Report report : {circuit::Report::Position, circuit::Report::Frame}) {
    Diagnostics diagnostics;
    const sim::Verdict verdict =
        sim::verify(source, {.circuit = {.report = report}, .frames = frames}, diagnostics);
    EXPECT_TRUE(verdict.passed()) << sim::describe(verdict, source, {});
  }
}

Source source_of(const std::vector<nlohmann::json>& cases) {
  std::string list;
  for (const nlohmann::json& entry : cases) {
    list += entry["pattern"].get<std::string>() + '\n';
  }
  Diagnostics diagnostics;
  return load({"cases.regex", list}, {}, diagnostics);
}

bool has_small_dfa(const std::vector<nlohmann::json>& cases) {
  const Source source = source_of(cases);
  try {
    determinize(source.nfa, {.max_states = kStatesOfACase * (cases.size() + 2)});
    return true;
  } catch (const Error&) {
    return false;
  }
}

std::string bytes_of(const nlohmann::json& frame) {
  const ScratchFolder folder;
  write_file(folder.path() / "frame", frame["hex"].get<std::string>() + '\n');
  return frames::read_frames({.format = frames::FrameFormat::Hex, .file = folder.path() / "frame"})
      .front();
}

bool has_an_end(const nlohmann::json& entry) {
  return std::ranges::any_of(entry["frames"],
                             [](const nlohmann::json& frame) { return !frame["ends"].empty(); });
}

// Neighbours in the file are much alike, so it is read in strides.
std::vector<nlohmann::json> sample_of(const std::vector<nlohmann::json>& cases) {
  constexpr std::size_t kStride = 97;
  std::vector<nlohmann::json> sample;
  std::set<std::size_t> tried;
  for (const char* kind : kKinds) {
    const Pcre2Oracle classifier({{kind}}, Mode::Search);
    const std::size_t wanted = sample.size() + kCasesOfAKind;
    for (std::size_t i = 0; i < cases.size() && sample.size() < wanted; ++i) {
      const std::size_t index = i * kStride % cases.size();
      const std::string pattern = cases[index]["pattern"];
      if (has_an_end(cases[index]) && !classifier.match(pattern).matched.empty() &&
          tried.insert(index).second) {
        sample.push_back(cases[index]);
        sample.resize(sample.size() - (has_small_dfa(sample) ? 0 : 1));
      }
    }
    EXPECT_EQ(sample.size(), wanted) << "too few small cases like " << kind;
  }
  return sample;
}

// The circuits are checked against the matcher, and this checks the matcher against the case.
void expect_stated_result(const FrameResult& result, PatternId pattern,
                          const nlohmann::json& frame) {
  std::vector<std::uint64_t> ends;
  for (const MatchEnd& end : result.ends) {
    if (end.pattern == pattern) {
      ends.push_back(end.offset);
    }
  }
  EXPECT_EQ(ends, frame["ends"].get<std::vector<std::uint64_t>>()) << frame;
  EXPECT_EQ(std::ranges::count(result.matched, pattern) == 1, frame["matched"].get<bool>())
      << frame;
}

std::vector<nlohmann::json> cases_in(const std::filesystem::path& file) {
  std::vector<nlohmann::json> cases;
  std::ifstream lines(file);
  for (std::string line; std::getline(lines, line);) {
    cases.push_back(nlohmann::json::parse(line));
  }
  return cases;
}

void expect_cases_pass(const std::vector<nlohmann::json>& sample) {
  const Source source = source_of(sample);
  ASSERT_EQ(source.nfa.lookahead(), 2U);
  Matcher matcher(source.nfa, source.mode);
  std::vector<std::string> frames;
  for (const PatternId pattern : source.patterns.ids()) {
    SCOPED_TRACE(source.patterns[pattern].text);
    for (const nlohmann::json& frame : sample[index_of(pattern)]["frames"]) {
      frames.push_back(bytes_of(frame));
      expect_stated_result(matcher.match(frames.back()), pattern, frame);
    }
  }
  expect_circuits_pass(source, frames);
}

TEST(SimulatedLists, PassForOurConformanceCases) {
  NEEDS_SLOW_TOOLS();
  expect_cases_pass(cases_in(project_path("tests/data/regex/match-ends.jsonl")));
}

TEST(SimulatedLists, PassForASampleOfEachKindOfConformanceCase) {
  NEEDS_SLOW_TOOLS();
  const std::filesystem::path file = shared_path("cases/regex/match-ends.jsonl");
  if (!std::filesystem::exists(file)) {
    GTEST_SKIP() << file << " is absent";
  }
  expect_cases_pass(sample_of(cases_in(file)));
}

TEST(SimulatedLists, PassForLookAheadBesideASkippedPattern) {
  NEEDS_SLOW_TOOLS();
  const Loaded list = load_text("a.regex", R"(
    /a$/
    /(a)\1/
    /a\z/
    /^b+$/m
    /\bab\b/
    /a\B/
    /\n\Z/
    /^/m
    /\b/
    /é$/u
  )",
                                {.skip_unsupported = true});
  ASSERT_EQ(list.source.nfa.lookahead(), 2U);
  EXPECT_THAT(list.matched("aa\n"), testing::ElementsAre(0, 5, 6, 7, 8));
  expect_circuits_pass(list.source, std::nullopt);
}

}  // namespace
}  // namespace fsmith::test
