#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "sim/regress/reports/reports.h"
#include "support/escape.h"
#include "support/files/source_text.h"

namespace fsmith::sim {
namespace {

using nlohmann::ordered_json;

constexpr int kReportVersion = 1;

std::string json_line(const ordered_json& json) {
  return json.dump(-1, ' ', false, ordered_json::error_handler_t::replace) + '\n';
}

double to_milliseconds(double seconds) {
  return std::round(seconds * 1000) / 1000;
}

ordered_json result_to_json(const CaseResult& result) {
  ordered_json json{{"name", result.name},
                    {"case", result.case_name},
                    {"index", result.index},
                    {"status", name_of(kCaseStatusNames, result.status)},
                    {"exit_status", static_cast<int>(result.exit_status)},
                    {"seconds", to_milliseconds(result.seconds)}};
  if (result.coverage) {
    json["frames"] = result.coverage->frames;
    json["bytes"] = result.coverage->bytes;
    json["transitions_covered"] = result.coverage->covered;
    json["transitions_total"] = result.coverage->total;
    json["coverage_of"] = result.coverage->of;
  }
  if (result.status != CaseStatus::Passed) {
    json["message"] = result.message;
    json["details"] = result.details;
    json["short_input"] = result.short_input;
    json["repeat"] = valid_utf8(result.repeat);
    json["folder"] = valid_utf8(result.folder);
  }
  return json;
}

Error not_a_report(const std::filesystem::path& path, std::string_view cause) {
  return {ExitStatus::BadInput,
          fmt::format("'{}' is not a whole report: {}", printable(path.string()), printable(cause)),
          "give the files that 'fsmith regress --report' wrote"};
}

CaseResult result_from(const ordered_json& json, const std::filesystem::path& path) {
  const std::string status = json.at("status");
  const int exit_status = json.at("exit_status");
  const std::vector<std::string> known = names_in(kCaseStatusNames);
  if (std::ranges::find(known, status) == known.end() ||
      (exit_status == 0) != (status == "passed") || exit_status < 0 ||
      exit_status > static_cast<int>(ExitStatus::ToolFailed)) {
    throw not_a_report(path, fmt::format("a case is '{}' with status {}", status, exit_status));
  }
  return {.name = json.at("name"),
          .case_name = json.at("case"),
          .index = json.at("index"),
          .status = value_named(kCaseStatusNames, status),
          .exit_status = static_cast<ExitStatus>(exit_status),
          .seconds = json.at("seconds"),
          .coverage = json.contains("frames") ? std::optional(coverage_from(json)) : std::nullopt,
          .message = json.value("message", ""),
          .details = json.value("details", std::vector<std::string>()),
          .short_input = json.value("short_input", std::vector<std::string>()),
          .repeat = json.value("repeat", ""),
          .folder = json.value("folder", "")};
}

RegressionReport report_from(const ordered_json& json, const std::filesystem::path& path) {
  if (const int version = json.at("version"); version > kReportVersion) {
    throw Error(ExitStatus::BadInput,
                fmt::format("'{}' has version {}, and this fsmith reads version {}",
                            printable(path.string()), version, kReportVersion),
                "merge with the fsmith that ran the shards");
  }
  RegressionReport report{.manifest = json.at("manifest"),
                          .manifest_fingerprint = json.at("manifest_fingerprint"),
                          .selection_fingerprint = json.at("selection_fingerprint"),
                          .selected = json.at("selected"),
                          .shard = {json.at("shard"), json.at("shards")},
                          .seconds = json.at("seconds")};
  if (report.shard.number < 1 || report.shard.number > report.shard.count) {
    throw not_a_report(path, "there is no such shard");
  }
  for (const ordered_json& result : json.at("cases")) {
    report.cases.push_back(result_from(result, path));
  }
  return report;
}

}  // namespace

std::string report_json(const RegressionReport& report) {
  const Tally tally = tally_of(report.cases);
  ordered_json json{{"version", kReportVersion},
                    {"passed", exit_status_of(report) == ExitStatus::Done},
                    {"manifest", report.manifest},
                    {"manifest_fingerprint", report.manifest_fingerprint},
                    {"selection_fingerprint", report.selection_fingerprint},
                    {"selected", report.selected},
                    {"shard", report.shard.number},
                    {"shards", report.shard.count},
                    {"seconds", to_milliseconds(report.seconds)},
                    {"transitions_covered", tally.covered},
                    {"transitions_total", tally.edges}};
  for (const auto& [name, status] : kCaseStatusNames) {
    json["counts"][std::string(name)] = tally.count(status);
  }
  ordered_json& cases = json["cases"] = ordered_json::array();
  for (const CaseResult& result : report.cases) {
    cases.push_back(result_to_json(result));
  }
  return json_line(json);
}

std::string listing_json(const Manifest& manifest, const Selection& selection) {
  ordered_json cases = ordered_json::array();
  for (const std::size_t index : selection.indexes) {
    const Configuration& configuration = manifest.configurations[index];
    cases.push_back({{"name", configuration.name},
                     {"case", configuration.case_name},
                     {"timeout", configuration.timeout().count()},
                     {"arguments", verify_arguments(configuration)}});
  }
  return json_line({{"cases", cases}});
}

RegressionReport read_report(const std::filesystem::path& path) {
  const SourceText text = read_source_text(path);
  try {
    return report_from(ordered_json::parse(text.text()), path);
  } catch (const ordered_json::exception& fault) {
    // The library's message starts with its own number in brackets.
    const std::string_view cause = fault.what();
    throw not_a_report(path, cause.substr(cause.find(' ') + 1));
  }
}

CaseCoverage coverage_from(const ordered_json& json) {
  return {json.at("frames"), json.at("bytes"), json.at("transitions_covered"),
          json.at("transitions_total"), json.at("coverage_of")};
}

}  // namespace fsmith::sim
