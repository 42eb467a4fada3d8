// Checks one configuration in child processes, and keeps the evidence if it fails.
#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "sim/regress/reports/results.h"
#include "support/files/outputs.h"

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

}  // namespace fsmith::sim
