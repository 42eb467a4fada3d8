// fsmith regress
#include <memory>

#include "cli/command.h"
#include "cli/output.h"
#include "sim/regress/manifest/keys.h"
#include "sim/regress/regress.h"

namespace fsmith::cli {
namespace {

constexpr std::uint64_t kMostJobs = 4'096;

struct RegressFlags {
  std::optional<std::string> manifest;
  std::optional<std::string> shard;
  std::optional<std::string> out;
  std::optional<std::string> report;
  std::optional<std::string> junit;
  std::vector<std::string> merged;
  bool lists = false;
  sim::RegressOptions options;
};

void check_usage(const RegressFlags& given) {
  const sim::SelectionRequest& selection = given.options.selection;
  const bool selects = given.shard || !selection.names.empty() || !selection.filters.empty();
  if (!given.merged.empty() && (given.manifest || selects || given.lists)) {
    throw Error(ExitStatus::BadInput, "--merge takes no manifest, and selects or lists nothing",
                "give --merge the reports, or a folder of them, and nothing else to run");
  }
  if (given.merged.empty() && !given.manifest) {
    throw Error(ExitStatus::BadInput, "no manifest was given",
                "give a TOML file of cases; see 'fsmith regress --help'");
  }
  if (given.out == "" || given.report == "" || given.junit == "") {
    throw Error(ExitStatus::BadInput, "--out, --report and --junit cannot be empty", "give a path");
  }
}

void refuse(const RegressFlags& given, const Outputs& files, const Error& error) {
  if (!given.lists) {
    sim::withdraw_reports({.json_file = given.report, .junit_file = given.junit, .files = files},
                          given.merged, error);
  }
}

ExitStatus execute(const RegressFlags& given, CommandContext& context) {
  sim::RegressOptions options = given.options;
  try {
    check_usage(given);
    options.selection.shard = sim::parse_shard(given.shard.value_or("1/1"));
  } catch (const Error& error) {
    refuse(given, context.outputs, error);
    throw;
  }
  // Ending by a signal would lose what is buffered.
  const auto print_now = [](std::string_view text) {
    print(text);
    flush_output();
  };
  const sim::RegressOutputs outputs{print_now, context.json, given.report, given.junit,
                                    context.outputs};
  if (!given.merged.empty()) {
    return sim::merge_regression(given.merged, outputs);
  }
  options.manifest = *given.manifest;
  options.out = given.out;
  if (given.lists) {
    sim::list_regression(options, outputs, context.diagnostics);
    return ExitStatus::Done;
  }
  return sim::run_regression(options, outputs, context.diagnostics);
}

Action declare_regress(Flags& flags) {
  const auto given = std::make_shared<RegressFlags>();
  const Options own{
      text("MANIFEST", "", given->manifest,
           "A TOML file with a [[case]] for each design: its name, its\n"
           "source or regex, and verify's options without dashes.\n"
           "A list, as in bytes = [1, 4], multiplies the case"),
      number("-j,--jobs", 1, kMostJobs, given->options.jobs,
             "Configurations to run at once (default: one for each core)"),
      sim::timeout_option(given->options.timeout),
  };
  flags.add("Options", own);
  const Options selection{
      toggle("--list", given->lists, "Print the names of the configurations, and run nothing"),
      texts("--filter", "REGEX", given->options.selection.filters,
            "Only names in which this matches; may be repeated"),
      texts("--case", "NAME", given->options.selection.names,
            "Only the configuration or case of this exact name; may be repeated"),
      text("--shard", "K/N", given->shard, "Only part K of N, from 1; the same on every machine"),
  };
  flags.add("Selection", selection);
  const Options reports{
      output_file("--report", "FILE", given->report, "Write the JSON report there"),
      output_file("--junit", "FILE", given->junit, "Write a JUnit XML report there"),
      text("--out", "DIR", given->out,
           "Where failures keep their files (default: NAME-failures for NAME.toml)"),
      texts("--merge", "PATH", given->merged,
            "Run nothing, and join the shards' reports: a JSON file\nor a folder of them; may be "
            "repeated",
            Option::Kind::Paths),
  };
  flags.add("Reports", reports);
  flags.on_refusal = [given](const Error& error, const Outputs& files) {
    refuse(*given, files, error);
  };
  return [given](CommandContext& context) { return execute(*given, context); };
}

}  // namespace

Command regress_command() {
  return {"regress", "Verify the many configurations of a manifest, in parallel",
          "  fsmith regress nightly.toml --junit nightly.xml\n"
          "  fsmith regress nightly.toml --shard 2/8 --report shards/2.json\n"
          "  fsmith regress --merge shards --junit nightly.xml",
          declare_regress};
}

}  // namespace fsmith::cli
