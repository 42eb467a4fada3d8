#include "sim/regress/reports/results.h"

#include <algorithm>

namespace fsmith::sim {

Tally tally_of(std::span<const CaseResult> results) {
  Tally tally;
  for (const CaseResult& result : results) {
    ++tally.counts[static_cast<std::size_t>(result.status)];
    tally.seconds += result.seconds;
    if (result.coverage) {
      tally.covered += result.coverage->covered;
      tally.edges += result.coverage->total;
    }
  }
  return tally;
}

std::vector<std::span<const CaseResult>> by_case(const RegressionReport& report) {
  std::vector<std::span<const CaseResult>> runs;
  for (auto first = report.cases.begin(); first != report.cases.end();) {
    const auto last = std::find_if(first, report.cases.end(), [&](const CaseResult& result) {
      return result.case_name != first->case_name;
    });
    runs.emplace_back(first, last);
    first = last;
  }
  return runs;
}

ExitStatus exit_status_of(const RegressionReport& report) {
  if (tally_of(report.cases).count(CaseStatus::Failed) > 0) {
    return ExitStatus::CheckFailed;
  }
  for (const CaseResult& result : report.cases) {
    if (result.status != CaseStatus::Passed) {
      return result.exit_status;
    }
  }
  return ExitStatus::Done;
}

}  // namespace fsmith::sim
