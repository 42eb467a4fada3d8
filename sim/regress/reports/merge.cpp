#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "sim/regress/reports/reports.h"
#include "support/escape.h"
#include "support/files/fingerprint.h"

namespace fsmith::sim {
namespace {

constexpr std::size_t kMostNamedShards = 10;

// How two reports show that they are not of one run, if they do.
std::string_view disagreement(const RegressionReport& a, const RegressionReport& b) {
  if (a.manifest_fingerprint != b.manifest_fingerprint) {
    return "come from different manifests";
  }
  if (a.selection_fingerprint != b.selection_fingerprint) {
    return "come from runs with different --filter or --case";
  }
  return a.shard.count == b.shard.count ? "" : "come from runs with different numbers of shards";
}

void check_no_shard_missing(const std::map<std::size_t, std::string>& files, std::size_t count) {
  std::vector<std::string> missing;
  for (std::size_t number = 1; number <= count && missing.size() < kMostNamedShards; ++number) {
    if (!files.contains(number)) {
      missing.push_back(fmt::format("{}/{}", number, count));
    }
  }
  if (!missing.empty()) {
    throw Error(
        ExitStatus::BadInput,
        fmt::format("no report was given for {}: {}{}", counted(count - files.size(), "shard"),
                    fmt::join(missing, ", "), count - files.size() > missing.size() ? ", ..." : ""),
        "run what is missing, and give --merge each report or a folder of them");
  }
}

void check_no_case_missing(const RegressionReport& whole) {
  std::string names;
  for (const CaseResult& result : whole.cases) {
    names += result.name + '\n';
  }
  if (fingerprint(names) != whole.selection_fingerprint) {
    throw Error(ExitStatus::BadInput,
                fmt::format("the reports do not hold each of the {} once",
                            counted(whole.selected, "selected configuration")),
                "merge the reports as they were written");
  }
}

}  // namespace

std::vector<std::string> report_files(const std::string& path) {
  std::error_code cause;
  if (!std::filesystem::is_directory(path, cause)) {
    return {path};
  }
  std::vector<std::string> files;
  for (const auto& entry : std::filesystem::directory_iterator(path, cause)) {
    if (entry.path().extension() == ".json") {
      files.push_back(entry.path().string());
    }
  }
  std::ranges::sort(files);
  return files;
}

RegressionReport merge_reports(const std::vector<std::string>& paths) {
  std::vector<std::string> files;
  for (const std::string& path : paths) {
    const std::vector<std::string> found = report_files(path);
    if (found.empty()) {
      throw Error(ExitStatus::BadInput,
                  fmt::format("there are no reports in '{}'", printable(path)),
                  "give each shard --report FOLDER/NAME.json, in a folder that you may read");
    }
    files.insert(files.end(), found.begin(), found.end());
  }
  RegressionReport whole = read_report(files.front());
  std::map<std::size_t, std::string> file_of_shard{{whole.shard.number, files.front()}};
  for (const std::string& file : std::span(files).subspan(1)) {
    const RegressionReport part = read_report(file);
    if (const std::string_view fault = disagreement(whole, part); !fault.empty()) {
      throw Error(ExitStatus::BadInput,
                  fmt::format("'{}' and '{}' {}", printable(files.front()), printable(file), fault),
                  "merge the shards of one run, and nothing else");
    }
    if (const auto [first, is_new] = file_of_shard.emplace(part.shard.number, file); !is_new) {
      throw Error(ExitStatus::BadInput,
                  fmt::format("'{}' and '{}' are both shard {}/{}", printable(first->second),
                              printable(file), part.shard.number, part.shard.count),
                  "leave one out");
    }
    whole.seconds = std::max(whole.seconds, part.seconds);
    whole.cases.insert(whole.cases.end(), part.cases.begin(), part.cases.end());
  }
  check_no_shard_missing(file_of_shard, whole.shard.count);
  std::ranges::sort(whole.cases, {}, &CaseResult::index);
  check_no_case_missing(whole);
  whole.shard = {};
  return whole;
}

}  // namespace fsmith::sim
