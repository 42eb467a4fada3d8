// A folder with a manifest in it, and ways to run that.
#pragma once

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "harness/program.h"
#include "sim/regress/regress.h"
#include "support/process/process.h"

namespace fsmith::test {

inline constexpr std::string_view kPassingAnswer =
    R"({"passed":true,"frames":2,"bytes":9,"transitions_covered":3,"transitions_total":4,)"
    R"("coverage_of":"dfa","failure":null})";
inline constexpr std::string_view kFailingAnswer =
    R"({"passed":false,"frames":1,"bytes":2,"transitions_covered":1,"transitions_total":4,)"
    R"("coverage_of":"dfa","failure":{"message":"wrong","frame":0,"offset":1,"expected":[0],)"
    R"("actual":[],"short_input":["61"]}})";

class Regression : public testing::Test {
 public:
  Regression();

  // Runs m.toml in this process, with a shell script in the place of the children.
  // The script sees the two answers above as $PASS and $FAIL, and starts in `here`.
  nlohmann::json run_with_script(const std::string& commands);

  // Runs shell commands in `here`, with the built program as $FSMITH.
  [[nodiscard]] ProcessResult shell(const std::string& commands) const;

  [[nodiscard]] nlohmann::json json_in(const std::string& name) const;

  Workplace here;
  sim::RegressOptions options;
  sim::RegressOutputs outputs;
  std::string printed;
  ExitStatus status = ExitStatus::Done;
};

// Each case's value of `key`.
std::vector<std::string> each(const nlohmann::json& report, const std::string& key);

// Whether the process whose number is in this text runs, or could run again.
bool is_running(const std::string& number);

}  // namespace fsmith::test
