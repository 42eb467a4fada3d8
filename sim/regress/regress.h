// Listing, running and merging regressions, each in one function.
#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/regress/manifest/selection.h"
#include "support/diagnostic.h"
#include "support/files/outputs.h"

namespace fsmith::sim {

struct RegressOptions {
  std::filesystem::path manifest;
  SelectionRequest selection;
  std::optional<std::size_t> jobs;               // By default one for each core.
  std::optional<std::chrono::seconds> timeout;   // In place of the manifest's.
  std::optional<std::filesystem::path> out;      // By default it is named after the manifest.
  std::optional<std::filesystem::path> program;  // By default this one.
};

struct RegressOutputs {
  std::function<void(std::string_view)> print;
  bool prints_json = false;
  std::optional<std::filesystem::path> json_file;
  std::optional<std::filesystem::path> junit_file;
  Outputs files;
};

// After an `error` that keeps a run or a merge from starting, an earlier run's reports would pass
// for this one's. Each becomes a report of the error, unless it is among those to be `merged`.
void withdraw_reports(RegressOutputs outputs, const std::vector<std::string>& merged,
                      const Error& error);

void list_regression(const RegressOptions& options, const RegressOutputs& outputs,
                     Diagnostics& diagnostics);

// After a stop signal it writes the reports, and then throws Interrupted.
ExitStatus run_regression(const RegressOptions& options, RegressOutputs outputs,
                          Diagnostics& diagnostics);

ExitStatus merge_regression(const std::vector<std::string>& reports, RegressOutputs outputs);

}  // namespace fsmith::sim
