#include "sim/regress/case_run.h"

#include <fmt/format.h>

#include "sim/check/repeat_command.h"
#include "sim/regress/reports/reports.h"
#include "support/files/files.h"

namespace fsmith::sim {
namespace {

namespace fs = std::filesystem;

// For a child to end its own tools and remove their folders.
constexpr std::chrono::seconds kTimeToCleanUp{2};

class CaseRun {
 public:
  CaseRun(const Configuration& configuration, const CaseOptions& options, CaseResult& result)
      : configuration_(configuration), options_(options), result_(result) {
    restart_clock();
  }

  void check() {
    result_.repeat = command_line(regress_arguments());
    if (configuration_.expected && !matches_are_expected()) {
      return;
    }
    const std::vector<std::string> arguments = verify_arguments(configuration_);
    const JobResult job = run_child(arguments);
    judge_verify(job, result_);
    // `verify` alone would not have the time limit.
    if (result_.status != CaseStatus::TimedOut) {
      result_.repeat = command_line(arguments);
    }
    if (result_.status == CaseStatus::Failed) {
      gather_waveform(arguments);
    }
  }

  void keep(const fs::path& folder) {
    if (!result_.short_input.empty()) {
      evidence_["failing.hex"] = fmt::format("{}\n", fmt::join(result_.short_input, "\n"));
    }
    evidence_["repeat.sh"] = fmt::format("#!/bin/sh\nexec {} \"$@\"\n", result_.repeat);
    evidence_["log.txt"] = fmt::format("{}\n{}\n{}", result_.name, describe_result(result_), log_);
    keep_evidence(options_.outputs, folder, evidence_);
    allow_running(folder / "repeat.sh");
    result_.folder = folder.string();
  }

 private:
  void restart_clock() {
    deadline_ =
        std::chrono::steady_clock::now() + options_.timeout.value_or(configuration_.timeout());
  }

  [[nodiscard]] std::vector<std::string> regress_arguments() const {
    std::vector<std::string> arguments{"regress", options_.manifest.string(),
                                       "--case=" + configuration_.name,
                                       "--out=" + options_.out.string()};
    if (options_.timeout) {
      arguments.push_back(fmt::format("--timeout={}", options_.timeout->count()));
    }
    return arguments;
  }

  [[nodiscard]] std::string command_line(std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(), options_.program.string());
    return shell_line(arguments);
  }

  JobResult run_child(std::vector<std::string> arguments) {
    arguments.emplace_back("--json");
    log_ += fmt::format("$ {}\n", command_line(arguments));
    // A child that is killed cannot remove its own scratch folders.
    const ScratchFolder scratch;
    arguments.insert(arguments.begin(), options_.program.string());
    Launch launch{.command = std::move(arguments),
                  .variables = options_.variables,
                  .time_to_clean_up = kTimeToCleanUp};
    launch.variables.push_back("TMPDIR=" + scratch.path().string());
    const fs::path error_file = scratch.path() / "error";
    launch.variables.push_back(fmt::format("{}={}", kErrorFileVariable, error_file.string()));
    JobResult ended = run_job({std::move(launch), deadline_});
    log_ += ended.err + ended.out;
    if (!head_of_file(error_file).empty()) {
      ended.err = read_file(error_file);
    }
    return ended;
  }

  bool matches_are_expected() {
    const JobResult job = run_child(run_arguments(configuration_));
    judge_run(job, configuration_, result_);
    if (result_.status == CaseStatus::Failed) {
      evidence_["actual.jsonl"] = job.out;
    }
    return result_.status == CaseStatus::Passed;
  }

  // A design that can be traced takes longer to build, so only a failure is run that way.
  // The failure stands whatever becomes of this run.
  void gather_waveform(std::vector<std::string> arguments) {
    CaseResult again;
    try {
      const ScratchFolder kept;
      arguments.push_back("--keep=" + kept.path().string());
      restart_clock();
      judge_verify(run_child(arguments), again);
      for (const fs::directory_entry& entry : fs::directory_iterator(kept.path())) {
        if (again.status == CaseStatus::Failed && entry.is_regular_file() &&
            entry.path().filename() != kInventoryFile) {
          evidence_[entry.path().filename().string()] = read_file(entry.path());
        }
      }
    } catch (const Error& error) {
      judge_error(error, again);
    }
    if (again.status != CaseStatus::Failed) {
      result_.details.push_back("there is no waveform: " + (again.status == CaseStatus::Passed
                                                                ? "a second run passed"
                                                                : again.message));
    }
  }

  const Configuration& configuration_;
  const CaseOptions& options_;
  CaseResult& result_;
  std::chrono::steady_clock::time_point deadline_;
  std::string log_;
  Evidence evidence_;
};

template <class Step>
std::optional<Error> error_of(Step step) {
  try {
    step();
    return std::nullopt;
  } catch (const Error& error) {
    return error;
  } catch (const std::exception& error) {
    return Error(ExitStatus::ToolFailed, error.what());
  }
}

}  // namespace

void run_case(const Configuration& configuration, const CaseOptions& options, CaseResult& result) {
  const auto start = std::chrono::steady_clock::now();
  const fs::path folder = options.out / evidence_folder_name(configuration.name);
  CaseRun run(configuration, options, result);
  std::optional<Error> error = error_of([&] { run.check(); });
  if (!error && result.status == CaseStatus::Passed) {
    result.repeat.clear();
    error = error_of([&] { OutputFolder::remove(options.outputs, folder); });
  }
  if (error) {
    judge_error(*error, result);
  }
  if (result.status != CaseStatus::Passed && result.status != CaseStatus::Unfinished) {
    if (const std::optional<Error> unkept = error_of([&] { run.keep(folder); })) {
      result.details.push_back("its files were not kept: " + unkept->diagnostics().front().message);
    }
  }
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace fsmith::sim
