// A regression's results as text, JSON and JUnit, and those of shards joined.
#pragma once

#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "sim/regress/reports/results.h"

namespace fsmith::sim {

// What went wrong, and how to look into it; each line starts with `indent`.
std::string describe_result(const CaseResult& result, std::string_view indent = "");

// The failures, a row for each case of the manifest, and the totals.
std::string summarize_report(const RegressionReport& report);

// Each is one line.
std::string report_json(const RegressionReport& report);
std::string listing_json(const Manifest& manifest, const Selection& selection);

RegressionReport read_report(const std::filesystem::path& path);

// From the keys that a case shares with `verify --json`. Throws the JSON library's exceptions.
CaseCoverage coverage_from(const nlohmann::ordered_json& json);

// A report as JUnit XML, which CI servers read.
// A suite for each case of the manifest, and in it a test for each configuration.
std::string junit_xml(const RegressionReport& report);

// The reports that `merge_reports` would read.
std::vector<std::string> report_files(const std::string& path);

// Each path is a report, or a folder whose .json files are. Every shard must be there exactly once.
RegressionReport merge_reports(const std::vector<std::string>& paths);

}  // namespace fsmith::sim
