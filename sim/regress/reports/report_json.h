// Reports as JSON, written and read back.
#pragma once

#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <string>

#include "sim/regress/reports/results.h"

namespace fsmith::sim {

// Each is one line.
std::string report_json(const RegressionReport& report);
std::string listing_json(const Manifest& manifest, const Selection& selection);

RegressionReport read_report(const std::filesystem::path& path);

// From the keys that a case shares with `verify --json`. Throws the JSON library's exceptions.
CaseCoverage coverage_from(const nlohmann::ordered_json& json);

}  // namespace fsmith::sim
