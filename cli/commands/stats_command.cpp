// fsmith stats
#include <fmt/core.h>

#include <memory>
#include <nlohmann/json.hpp>

#include "cli/command.h"
#include "cli/common_flags.h"
#include "cli/output.h"
#include "driver/stats.h"
#include "support/escape.h"

namespace fsmith::cli {
namespace {

struct StatsFlags {
  SourceFlags source;
  DfaLimits limits;
};

std::string describe(const BackupNeed& need) {
  if (need.most == 0U) {
    return "none";
  }
  return fmt::format("{}, as after {}", need.most ? counted(*need.most, "byte") : "unbounded",
                     quoted_bytes(need.example));
}

ExitStatus execute(const StatsFlags& given, CommandContext& context) {
  const driver::Stats stats =
      driver::measure(formats::load(given.source.request(), context.diagnostics), given.limits);
  if (context.json) {
    Json json{{"patterns", stats.patterns},
              {"nfa_states", stats.nfa_states},
              {"symbol_classes", stats.symbol_classes},
              {"dfa_states", stats.dfa_states},
              {"minimal_states", stats.minimal_states}};
    if (stats.backup) {
      json["backup"] = stats.backup->most ? Json(*stats.backup->most) : Json();
      json["backup_example"] = to_hex(stats.backup->example);
    }
    print_json(json);
  } else {
    print(fmt::format(
        "patterns        {}\nNFA states      {}\nsymbol classes  {}\nDFA states      {}\n"
        "minimal states  {}\n",
        stats.patterns, stats.nfa_states, stats.symbol_classes, stats.dfa_states,
        stats.minimal_states));
    if (stats.backup) {
      print(fmt::format("back-up         {}\n", describe(*stats.backup)));
    }
  }
  return ExitStatus::Done;
}

Action declare_stats(Flags& flags) {
  const auto given = std::make_shared<StatsFlags>();
  given->source.declare(flags);
  declare_limits(flags, given->limits);
  return [given](CommandContext& context) { return execute(*given, context); };
}

}  // namespace

Command stats_command() {
  return {"stats", "Count the states of the NFA, the DFA and the minimal DFA",
          "  fsmith stats rules.regex\n"
          "  fsmith stats -e '(a|b)*abb' --mode full --json",
          declare_stats};
}

}  // namespace fsmith::cli
