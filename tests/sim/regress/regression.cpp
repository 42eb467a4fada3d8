#include "regression.h"

#include <fmt/core.h>

#include <fstream>

#include "harness/environment.h"
#include "support/escape.h"

namespace fsmith::test {

Regression::Regression()
    : options{.manifest = here.path() / "m.toml", .jobs = 4, .out = here.path() / "out"},
      outputs{.print = [this](std::string_view text) { printed = text; }, .prints_json = true} {}

nlohmann::json Regression::run_with_script(const std::string& commands) {
  options.program = here.path() / "child";
  write_script(*options.program,
               fmt::format("cd {}\nPASS='{}'\nFAIL='{}'\n{}", shell_word(here.path().string()),
                           kPassingAnswer, kFailingAnswer, commands));
  Diagnostics diagnostics;
  status = sim::run_regression(options, outputs, diagnostics);
  return nlohmann::json::parse(printed);
}

ProcessResult Regression::shell(const std::string& commands) const {
  const ScopedVariable program("FSMITH", program_path().string());
  return run_process({{"bash", "bash"}, {"-c", commands}, here.path()});
}

nlohmann::json Regression::json_in(const std::string& name) const {
  return nlohmann::json::parse(here.read(name));
}

std::vector<std::string> each(const nlohmann::json& report, const std::string& key) {
  std::vector<std::string> values;
  for (const nlohmann::json& result : report.at("cases")) {
    values.push_back(result.value(key, ""));
  }
  return values;
}

bool is_running(const std::string& number) {
  std::string fields;
  std::getline(std::ifstream(fmt::format("/proc/{}/stat", std::stoi(number))), fields);
  return !fields.empty() && fields.find(") Z") == std::string::npos;
}

}  // namespace fsmith::test
