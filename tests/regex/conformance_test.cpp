#include <gtest/gtest.h>

#include <fstream>
#include <nlohmann/json.hpp>
#include <string>

#include "automata/match/matcher.h"
#include "formats/load.h"
#include "harness/paths.h"

namespace fsmith::test {
namespace {

std::string bytes_of_hex(const std::string& hex) {
  std::string bytes;
  for (std::size_t digit = 0; digit < hex.size(); digit += 2) {
    bytes += static_cast<char>(std::stoi(hex.substr(digit, 2), nullptr, 16));
  }
  return bytes;
}

void expect_conformance(const nlohmann::json& sample) {
  const std::string pattern = sample.at("pattern");
  SCOPED_TRACE(pattern);
  Diagnostics diagnostics;
  const formats::Source source = formats::load(SourceText("case.regex", pattern), {}, diagnostics);
  Matcher matcher(source.nfa, source.mode);
  for (const nlohmann::json& frame : sample.at("frames")) {
    const FrameResult result = matcher.match(bytes_of_hex(frame.at("hex")));
    nlohmann::json ends = nlohmann::json::array();
    for (const MatchEnd end : result.ends) {
      ends.push_back(end.offset);
    }
    EXPECT_EQ(ends.dump(), frame.at("ends").dump()) << frame.at("hex");
    EXPECT_EQ(!result.matched.empty(), frame.at("matched").get<bool>()) << frame.at("hex");
  }
}

void expect_all_conform(const std::filesystem::path& path) {
  std::ifstream file(path);
  std::size_t count = 0;
  for (std::string line; std::getline(file, line); ++count) {
    expect_conformance(nlohmann::json::parse(line));
  }
  EXPECT_GT(count, 0U);
}

TEST(RegexConformance, OurCasesEndWhereTheyShould) {
  expect_all_conform(project_path("tests/data/regex/match-ends.jsonl"));
}

TEST(RegexConformance, HyperscanCasesEndWhereTheyShould) {
  const std::filesystem::path path = shared_path("cases/regex/match-ends.jsonl");
  if (!std::filesystem::exists(path)) {
    GTEST_SKIP() << path << " is absent";
  }
  expect_all_conform(path);
}

}  // namespace
}  // namespace fsmith::test
