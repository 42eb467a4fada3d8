// Puts the reports of a run's shards together.
#pragma once

#include <string>
#include <vector>

#include "sim/regress/reports/results.h"

namespace fsmith::sim {

// The reports that `merge_reports` would read.
std::vector<std::string> report_files(const std::string& path);

// Each path is a report, or a folder whose .json files are. Every shard must be there exactly once.
RegressionReport merge_reports(const std::vector<std::string>& paths);

}  // namespace fsmith::sim
