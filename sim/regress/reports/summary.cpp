#include <fmt/format.h>

#include <algorithm>

#include "sim/regress/reports/reports.h"
#include "support/escape.h"

namespace fsmith::sim {
namespace {

// Rounded down, so that 100% means all.
std::string coverage_text(const Tally& tally) {
  if (tally.edges == 0) {
    return "-";
  }
  const std::uint64_t tenths = tally.covered * 1000 / tally.edges;
  return fmt::format("{}.{}% ({} of {})", tenths / 10, tenths % 10, tally.covered, tally.edges);
}

std::string case_table(const RegressionReport& report) {
  std::size_t width = 4;
  for (const CaseResult& result : report.cases) {
    width = std::max(width, count_characters(result.case_name));
  }
  const auto row = [&](std::string_view name, std::string_view passed, std::string_view time,
                       std::string_view coverage) {
    return fmt::format("{:<{}}  {:>9}  {:>9}  {}\n", name, width, passed, time, coverage);
  };
  std::string table = row("case", "passed", "time", "transitions covered");
  for (const std::span<const CaseResult> results : by_case(report)) {
    const Tally tally = tally_of(results);
    table += row(printable(results.front().case_name),
                 fmt::format("{}/{}", tally.count(CaseStatus::Passed), results.size()),
                 fmt::format("{:.1f} s", tally.seconds), coverage_text(tally));
  }
  return table;
}

std::string totals_line(const RegressionReport& report) {
  const Tally tally = tally_of(report.cases);
  std::string line = fmt::format(
      "{}: {} of {} passed", exit_status_of(report) == ExitStatus::Done ? "PASSED" : "FAILED",
      tally.count(CaseStatus::Passed), counted(report.cases.size(), "configuration"));
  if (report.shard.count > 1) {
    line += fmt::format(" in shard {}/{}", report.shard.number, report.shard.count);
  }
  for (const auto& [name, status] : kCaseStatusNames) {
    const std::size_t count = tally.count(status);
    const bool is_noun = status == CaseStatus::Broken || status == CaseStatus::TimedOut;
    if (status != CaseStatus::Passed && count > 0) {
      line += ", " + counted(count, name, is_noun ? "" : name);
    }
  }
  if (tally.edges > 0) {
    line += "; transitions covered: " + coverage_text(tally);
  }
  return line + fmt::format("; {:.1f} s\n", report.seconds);
}

}  // namespace

std::string describe_result(const CaseResult& result, std::string_view indent) {
  std::string text = fmt::format("{}{}\n", indent, printable(result.message));
  for (const std::string& line : result.details) {
    text += fmt::format("{}{}\n", indent, printable(line));
  }
  if (!result.folder.empty()) {
    text += fmt::format("{}kept in: {}\n", indent, printable(result.folder));
  }
  if (!result.repeat.empty()) {
    // A command with escaped control characters in it would no longer be the same command.
    const bool can_be_shown = printable(result.repeat) == result.repeat || result.folder.empty();
    text += fmt::format(
        "{}repeat with: {}\n", indent,
        printable(can_be_shown ? result.repeat : "sh " + shell_word(result.folder + "/repeat.sh")));
  }
  return text;
}

std::string summarize_report(const RegressionReport& report) {
  std::string text;
  for (const CaseResult& result : report.cases) {
    if (result.status != CaseStatus::Passed && result.status != CaseStatus::Unfinished) {
      text += fmt::format("{}: {}\n{}\n", name_of(kCaseStatusNames, result.status),
                          printable(result.name), describe_result(result, "  "));
    }
  }
  if (!report.cases.empty()) {
    text += case_table(report) + '\n';
  }
  return text + totals_line(report);
}

}  // namespace fsmith::sim
