// Ordinary files that are easily misread: each gives its right result, or has the cause named.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <sstream>

#include "harness/paths.h"
#include "harness/program.h"

namespace fsmith::test {
namespace {

using nlohmann::json;

std::vector<json> misread_cases() {
  std::istringstream lines(read_file(project_path("tests/data/misread/expected.jsonl")));
  std::vector<json> cases;
  for (std::string line; std::getline(lines, line);) {
    cases.push_back(json::parse(line));
  }
  return cases;
}

class Misread : public testing::TestWithParam<json>, protected Workplace {
 protected:
  void SetUp() override { write(file_, read_file(project_path("tests/data/misread/" + file_))); }

  [[nodiscard]] json result_for(const std::string& text) const {
    const Outcome outcome = fsmith({"run", file_, "--json", "--text", text});
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return json::parse(outcome.out);
  }

  // The warnings and errors with their hints. A file's name or a quoted line proves nothing, so
  // the quoted lines are left out, and so is the name unless the place is what is wanted.
  [[nodiscard]] std::string complaints(bool with_places) const {
    std::istringstream lines(fsmith({"stats", file_}).err);
    std::string said;
    for (std::string line; std::getline(lines, line);) {
      const std::size_t start =
          std::min({line.find(" warning: "), line.find(" error: "), line.find(" hint: ")});
      if (start != std::string::npos) {
        said += line.substr(with_places ? 0 : start) + '\n';
      }
    }
    return said;
  }

 private:
  std::string file_ = GetParam().at("file");
};

TEST_P(Misread, IsReadRightOrNamesTheCause) {
  const json& expected = GetParam();
  if (expected.contains("says")) {
    const std::string says = expected.at("says");
    EXPECT_THAT(complaints(says.ends_with(':')), testing::ContainsRegex(says));
  } else if (expected.contains("tokens")) {
    EXPECT_EQ(result_for(expected.at("text")).at("tokens"), expected.at("tokens"));
  } else {
    for (const json& word : expected.at("accept")) {
      EXPECT_EQ(result_for(word).at("matched"), json::array({0})) << word;
    }
    for (const json& word : expected.at("reject")) {
      EXPECT_EQ(result_for(word).at("matched"), json::array()) << word;
    }
  }
}

std::string misread_name(const testing::TestParamInfo<json>& info) {
  std::string name = info.param.at("file");
  std::ranges::replace_if(
      name, [](char byte) { return byte == '-' || byte == '.'; }, '_');
  return name;
}

INSTANTIATE_TEST_SUITE_P(Files, Misread, testing::ValuesIn(misread_cases()), misread_name);

}  // namespace
}  // namespace fsmith::test
