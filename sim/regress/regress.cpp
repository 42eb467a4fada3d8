#include "sim/regress/regress.h"

#include <csignal>
#include <cstdlib>
#include <set>

#include "sim/regress/case_run.h"
#include "sim/regress/reports/reports.h"
#include "sim/simulators/build_cache.h"
#include "sim/simulators/rtl.h"
#include "support/files/files.h"
#include "support/process/process.h"
#include "support/process/stop_signals.h"

namespace fsmith::sim {
namespace {

namespace fs = std::filesystem;

bool is_json_report(std::string_view head) {
  return head.starts_with('{') && head.find("\"passed\":") != std::string_view::npos;
}

bool is_junit_report(std::string_view head) {
  return head.starts_with('<') && head.find("<testsuite") != std::string_view::npos &&
         head.find(" tests=") != std::string_view::npos;
}

struct ReportFile {
  std::string_view flag;
  fs::path path;
  std::string (*render)(const RegressionReport&);
  bool (*is_report)(std::string_view head);

  // Only a merge gets this far with an input, which is then a shard's report.
  void write(const RegressionReport& report, const Outputs& files) const {
    make_output_folder(fs::absolute(path).parent_path());
    files.write_in_place(path, render(report));
  }
};

std::vector<ReportFile> files_of(const RegressOutputs& outputs) {
  std::vector<ReportFile> files;
  if (outputs.json_file) {
    files.push_back({"--report", *outputs.json_file, report_json, is_json_report});
  }
  if (outputs.junit_file) {
    files.push_back({"--junit", *outputs.junit_file, junit_xml, is_junit_report});
  }
  return files;
}

void check_reports_differ(const RegressOutputs& outputs) {
  if (outputs.json_file && outputs.junit_file &&
      is_same_file(*outputs.json_file, *outputs.junit_file)) {
    throw Error(ExitStatus::BadInput, "--report and --junit name the same file",
                "give --report a JSON file, and --junit an XML file");
  }
}

// Those of every case, selected or not.
void add_case_inputs(const Manifest& manifest, Outputs& files) {
  std::set<fs::path> inputs;
  std::set<fs::path> designs;
  for (const Configuration& configuration : manifest.configurations) {
    for (const auto& [key, words] : configuration.values) {
      if (key->type == KeyType::Path) {
        (key->name == "rtl" ? designs : inputs).insert(words.begin(), words.end());
      }
    }
    if (configuration.expected && configuration.expected->file) {
      inputs.insert(*configuration.expected->file);
    }
  }
  for (const fs::path& input : inputs) {
    files.add_input(input);
  }
  for (const fs::path& design : designs) {
    add_rtl_inputs(design, files);
  }
}

void add_merged_inputs(const std::vector<std::string>& paths, Outputs& files) {
  for (const std::string& path : paths) {
    for (const std::string& report : report_files(path)) {
      files.add_input(report);
    }
  }
}

RegressionReport unfinished_report(const Manifest& manifest, const Selection& selection) {
  RegressionReport report{manifest.name, manifest.fingerprint, selection.fingerprint,
                          selection.total, selection.shard};
  for (const std::size_t index : selection.indexes) {
    const Configuration& configuration = manifest.configurations[index];
    report.cases.push_back({configuration.name, configuration.case_name, index});
  }
  return report;
}

// A path that cannot be written shows now, not after a night's work. And a run that is killed
// outright does not leave the passes of the run before. A pipe can take only one report.
void reserve_files(const RegressionReport& unfinished, const RegressOutputs& outputs) {
  check_reports_differ(outputs);
  for (const ReportFile& file : files_of(outputs)) {
    outputs.files.check(file.flag, file.path);
  }
  for (const ReportFile& file : files_of(outputs)) {
    std::error_code ignored;
    if (!fs::is_other(file.path, ignored)) {
      file.write(unfinished, outputs.files);
    }
  }
}

// One output that fails does not cost the others.
void publish(const RegressionReport& report, const RegressOutputs& outputs) {
  std::vector<Diagnostic> faults;
  const auto attempt = [&](const std::function<void()>& step) {
    try {
      step();
    } catch (const Error& error) {
      faults.push_back(error.diagnostics().front());
    }
  };
  for (const ReportFile& file : files_of(outputs)) {
    attempt([&] { file.write(report, outputs.files); });
  }
  attempt(
      [&] { outputs.print(outputs.prints_json ? report_json(report) : summarize_report(report)); });
  if (!faults.empty()) {
    throw Error(ExitStatus::BadInput, faults);
  }
}

CaseOptions case_options_of(const RegressOptions& options) {
  const fs::path out = options.out.value_or(options.manifest.stem().string() + "-failures");
  return {.program = options.program ? *options.program : fs::read_symlink("/proc/self/exe"),
          .manifest = fs::absolute(options.manifest),
          .out = fs::absolute(out),
          .timeout = options.timeout};
}

// Without a cache, as under a read-only home, each child would compile the same runtime again.
bool needs_scratch_cache() {
  const char* chosen = std::getenv("FSMITH_CACHE");
  return (chosen == nullptr || std::string_view(chosen) != "off") &&
         !BuildCache::from_environment();
}

}  // namespace

void withdraw_reports(RegressOutputs outputs, const std::vector<std::string>& merged,
                      const Error& error) {
  add_merged_inputs(merged, outputs.files);
  RegressionReport report{.manifest = "regress", .selected = 1, .cases = {{"start", "regress"}}};
  judge_error(error, report.cases.front());
  for (const ReportFile& file : files_of(outputs)) {
    // A manifest that cannot be read hides its cases' inputs, so nothing but a report is replaced.
    if (outputs.files.is_input(file.path) || !file.is_report(head_of_file(file.path))) {
      continue;
    }
    try {
      file.write(report, outputs.files);
    } catch (const Error& unwritten) {
      outputs.files.note("an earlier run's report is still there: " +
                         unwritten.diagnostics().front().message);
    }
  }
}

void list_regression(const RegressOptions& options, const RegressOutputs& outputs,
                     Diagnostics& diagnostics) {
  const Manifest manifest = read_manifest(options.manifest, diagnostics);
  const Selection selection = select_configurations(manifest, options.selection);
  if (outputs.prints_json) {
    outputs.print(listing_json(manifest, selection));
    return;
  }
  std::string names;
  for (const std::size_t index : selection.indexes) {
    names += manifest.configurations[index].name + '\n';
  }
  outputs.print(names);
}

ExitStatus run_regression(const RegressOptions& options, RegressOutputs outputs,
                          Diagnostics& diagnostics) {
  Manifest manifest;
  RegressionReport report;
  std::optional<StopSignalCatcher> catcher;
  try {
    outputs.files.add_input(options.manifest);
    manifest = read_manifest(options.manifest, diagnostics);
    add_case_inputs(manifest, outputs.files);
    report = unfinished_report(manifest, select_configurations(manifest, options.selection));
    catcher.emplace();
    reserve_files(report, outputs);
  } catch (const Error& error) {
    withdraw_reports(outputs, {}, error);
    throw;
  }
  // Ctrl-C also ends a `tee` that reads the progress, which must not cost the reports.
  std::signal(SIGPIPE, SIG_IGN);
  CaseOptions case_options = case_options_of(options);
  case_options.outputs = outputs.files;
  std::optional<ScratchFolder> cache;
  if (needs_scratch_cache()) {
    case_options.variables.push_back("FSMITH_CACHE=" + cache.emplace().path().string());
  }

  const auto start = std::chrono::steady_clock::now();
  run_cases(manifest, case_options, options.jobs.value_or(count_usable_cores()), report.cases);
  report.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();

  publish(report, outputs);
  if (stop_signal() != 0) {
    throw Interrupted{stop_signal()};
  }
  return exit_status_of(report);
}

ExitStatus merge_regression(const std::vector<std::string>& reports, RegressOutputs outputs) {
  RegressionReport report;
  try {
    add_merged_inputs(reports, outputs.files);
    check_reports_differ(outputs);
    if (outputs.junit_file) {
      outputs.files.check("--junit", *outputs.junit_file);
    }
    report = merge_reports(reports);
  } catch (const Error& error) {
    withdraw_reports(outputs, {}, error);
    throw;
  }
  publish(report, outputs);
  return exit_status_of(report);
}

}  // namespace fsmith::sim
