// A regression's results as text for people.
#pragma once

#include <string>

#include "sim/regress/reports/results.h"

namespace fsmith::sim {

// What went wrong, and how to look into it; each line starts with `indent`.
std::string describe_result(const CaseResult& result, std::string_view indent = "");

// The failures, a row for each case of the manifest, and the totals.
std::string summarize_report(const RegressionReport& report);

}  // namespace fsmith::sim
