// fsmith doctor
#include <memory>
#include <nlohmann/json.hpp>

#include "cli/command.h"
#include "cli/doctor/checkup.h"
#include "cli/output.h"
#include "sim/verify.h"

namespace fsmith::cli {
namespace {

constexpr std::chrono::seconds kAnswerTime{10};

Json to_json(const Checkup& checkup) {
  Json tools = Json::array();
  for (const ToolCheck& check : checkup.tools) {
    tools.push_back({{"name", check.tool.program},
                     {"state", name_of(kToolHealthNames, check.health)},
                     {"version", text_or_null(check.version)},
                     {"path", text_or_null(check.path)},
                     {"package", check.tool.package},
                     {"needed_for", check.needed_for},
                     {"essential", check.essential},
                     {"problem", text_or_null(check.problem)}});
  }
  const Json cache{{"folder", text_or_null(checkup.cache.folder)},
                   {"usable", !checkup.cache.problem},
                   {"mebibytes", checkup.cache.mebibytes},
                   {"problem", text_or_null(checkup.cache.problem)}};
  return {{"passed", checkup.passed()},
          {"version", FSMITH_VERSION},
          {"tools", tools},
          {"cache", cache}};
}

Action declare_doctor(Flags& flags) {
  const auto time_limit = std::make_shared<std::chrono::seconds>(kAnswerTime);
  flags.add("Limits", {sim::tool_timeout_option(*time_limit)});
  return [time_limit](CommandContext& context) {
    const Checkup checkup = check_machine(*time_limit);
    if (context.json) {
      print_json(to_json(checkup));
    } else {
      print("fsmith " FSMITH_VERSION "\n\n" + checkup_text(checkup));
    }
    return checkup.passed() ? ExitStatus::Done : ExitStatus::ToolFailed;
  };
}

}  // namespace

Command doctor_command() {
  return {"doctor", "List the outside tools, and what each missing one prevents",
          "  fsmith doctor\n"
          "  fsmith doctor --json",
          declare_doctor};
}

}  // namespace fsmith::cli
