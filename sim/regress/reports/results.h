// What a regression found.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "sim/regress/manifest/selection.h"
#include "support/diagnostic.h"
#include "support/names.h"

namespace fsmith::sim {

enum class CaseStatus : std::uint8_t {
  Passed,
  Failed,  // The circuit or the expected matches disagree with the software.
  Broken,  // No verdict was reached.
  TimedOut,
  Unfinished,
};

inline constexpr NameTable<CaseStatus, 5> kCaseStatusNames{{
    {"passed", CaseStatus::Passed},
    {"failed", CaseStatus::Failed},
    {"error", CaseStatus::Broken},
    {"timeout", CaseStatus::TimedOut},
    {"unfinished", CaseStatus::Unfinished},
}};

// As `verify` counted it.
struct CaseCoverage {
  std::uint64_t frames = 0;
  std::uint64_t bytes = 0;
  std::uint64_t covered = 0;
  std::uint64_t total = 0;
  std::string of;
};

struct CaseResult {
  std::string name;
  std::string case_name;
  std::size_t index = 0;  // In the manifest.
  CaseStatus status = CaseStatus::Unfinished;
  ExitStatus exit_status = ExitStatus::CheckFailed;
  double seconds = 0;
  std::optional<CaseCoverage> coverage;
  // The rest are empty after a pass.
  std::string message = "the run ended before this case did";
  std::vector<std::string> details;
  std::vector<std::string> short_input;  // Frames in hex.
  std::string repeat;
  std::string folder;
};

struct RegressionReport {
  std::string manifest;
  std::string manifest_fingerprint;
  std::string selection_fingerprint;
  std::size_t selected = 0;  // By all the shards together.
  Shard shard;
  double seconds = 0;
  std::vector<CaseResult> cases;
};

struct Tally {
  std::array<std::size_t, kCaseStatusNames.size()> counts{};
  std::uint64_t covered = 0;
  std::uint64_t edges = 0;
  double seconds = 0;

  [[nodiscard]] std::size_t count(CaseStatus status) const {
    return counts[static_cast<std::size_t>(status)];
  }
};

Tally tally_of(std::span<const CaseResult> results);

// A report's results, in runs that each belong to one case of the manifest.
std::vector<std::span<const CaseResult>> by_case(const RegressionReport& report);

// A failed check counts before anything else that went wrong, and then the first such thing.
ExitStatus exit_status_of(const RegressionReport& report);

}  // namespace fsmith::sim
