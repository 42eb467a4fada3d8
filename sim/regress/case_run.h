// Checks one configuration in child processes, and keeps the evidence if it fails.
#pragma once

#include <chrono>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "sim/regress/reports/results.h"
#include "support/files/outputs.h"
#include "support/process/job.h"

namespace fsmith::sim {

// A command that fails also writes its error to the file that this names, apart from its warnings.
inline constexpr const char* kErrorFileVariable = "FSMITH_ERROR_FILE";

struct CaseOptions {
  std::filesystem::path program;  // Absolute, as are the two that follow.
  std::filesystem::path manifest;
  std::filesystem::path out;                    // It gets a folder for each failure.
  std::optional<std::chrono::seconds> timeout;  // In place of the manifest's.
  std::vector<std::string> variables;           // As in Job.
  Outputs outputs;
};

// Fills in `result`, which has its names. Whatever goes wrong is in there, and is not thrown.
void run_case(const Configuration& configuration, const CaseOptions& options, CaseResult& result);

// The folder in which a failed configuration keeps its files.
// Contents by file name.
using Evidence = std::map<std::string, std::string>;

// Readable, short, harmless in a path, and distinct even where case does not count.
std::string evidence_folder_name(const std::string& configuration_name);

// Replaces the earlier evidence. An input stays, and any other file that is in the way gets a new
// name.
void keep_evidence(const Outputs& outputs, const std::filesystem::path& folder, Evidence evidence);

// Runs a report's cases side by side, and shows how far they are.
// Those that this process may use, which a scheduler may have narrowed.
std::size_t count_usable_cores();

// Fills in `results`, whose indexes say what to run. After a stop signal the rest stay unfinished.
void run_cases(const Manifest& manifest, const CaseOptions& options, std::size_t jobs,
               std::vector<CaseResult>& results);

// Judges what a child said. Only a clean exit with an answer that agrees with it is a verdict.
// Each sets the status in `result`, and what explains it.

// For `verify --json`.
void judge_verify(const JobResult& job, CaseResult& result);

// For `run --json`, on a configuration that expects matches.
void judge_run(const JobResult& job, const Configuration& configuration, CaseResult& result);

// For a case that could not be carried out.
void judge_error(const Error& error, CaseResult& result);

}  // namespace fsmith::sim
