#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "frames/frames.h"
#include "sim/regress/case_run.h"
#include "sim/regress/reports/reports.h"
#include "support/escape.h"

namespace fsmith::sim {
namespace {

constexpr std::size_t kMostDetailLines = 25;
constexpr std::size_t kMostDetailBytes = 300;

std::string clipped(const std::string& line) {
  return printable(line.substr(0, kMostDetailBytes)) +
         (line.size() > kMostDetailBytes ? "..." : "");
}

std::vector<std::string> first_lines(const std::string& text) {
  std::istringstream stream(text);
  std::vector<std::string> lines;
  for (std::string line; lines.size() < kMostDetailLines && std::getline(stream, line);) {
    lines.push_back(clipped(line));
  }
  return lines;
}

void conclude(CaseResult& result, CaseStatus status, ExitStatus exit_status, std::string message,
              std::vector<std::string> details = {}) {
  result.status = status;
  result.exit_status = exit_status;
  result.message = std::move(message);
  result.details = std::move(details);
}

void conclude_with_error(CaseResult& result, ExitStatus status, const std::string& rendered) {
  std::vector<std::string> lines = first_lines(rendered);
  const std::string message = lines.front();
  lines.erase(lines.begin());
  conclude(result, CaseStatus::Broken, status, message, lines);
}

void conclude_nonsense(const JobResult& job, std::string_view command, CaseResult& result) {
  conclude(result, CaseStatus::Broken, ExitStatus::ToolFailed,
           fmt::format("{} ended with status {}, and its output does not bear that out", command,
                       job.code),
           first_lines(job.out + job.err));
}

// False if the job ended with status 0 or 1, and so should have an answer.
bool judge_ending(const JobResult& job, std::string_view command, CaseResult& result) {
  constexpr int kBadInput = static_cast<int>(ExitStatus::BadInput);
  constexpr int kToolFailed = static_cast<int>(ExitStatus::ToolFailed);
  if (job.end == JobEnd::Stopped) {
    const CaseResult unfinished;
    conclude(result, unfinished.status, unfinished.exit_status, unfinished.message);
  } else if (job.end == JobEnd::TimedOut) {
    conclude(result, CaseStatus::TimedOut, ExitStatus::LimitPassed,
             fmt::format("{} did not finish within the case's time limit", command),
             {"hint: raise the case's timeout, or give --timeout"});
  } else if (job.end == JobEnd::Killed) {
    conclude(result, CaseStatus::Broken, ExitStatus::ToolFailed,
             fmt::format("{} was killed by signal {}", command, job.code), first_lines(job.err));
  } else if (job.code < kBadInput) {
    return false;
  } else if (job.code > kToolFailed || job.err.empty()) {
    conclude_nonsense(job, command, result);
  } else {
    conclude_with_error(result, static_cast<ExitStatus>(job.code), job.err);
  }
  return true;
}

void conclude_mismatch(const nlohmann::ordered_json& failure, CaseResult& result) {
  conclude(result, CaseStatus::Failed, ExitStatus::CheckFailed,
           fmt::format("frame {}, offset {}: {}", failure.at("frame").get<std::uint64_t>(),
                       failure.at("offset").get<std::uint64_t>(),
                       failure.at("message").get<std::string>()));
  if (failure.at("expected") != failure.at("actual")) {
    result.details.push_back(clipped(
        fmt::format("expected {}; got {}", failure["expected"].dump(), failure["actual"].dump())));
  }
  if (!failure.at("short_input").is_null()) {
    result.short_input = failure["short_input"].get<std::vector<std::string>>();
    std::string line = "short failing input:";
    for (const std::string& frame : result.short_input) {
      line += ' ' + quoted_bytes(frames::decode_hex({.line_text = frame}));
    }
    result.details.push_back(clipped(line));
  }
}

}  // namespace

void judge_verify(const JobResult& job, CaseResult& result) {
  if (judge_ending(job, "verify", result)) {
    return;
  }
  try {
    const auto json = nlohmann::ordered_json::parse(job.out);
    const bool passed = json.at("passed");
    const CaseCoverage coverage = coverage_from(json);
    if (passed != (job.code == 0) || passed != json.at("failure").is_null() ||
        (passed && coverage.frames == 0)) {
      conclude_nonsense(job, "verify", result);
      return;
    }
    if (passed) {
      conclude(result, CaseStatus::Passed, ExitStatus::Done, "");
    } else {
      conclude_mismatch(json["failure"], result);
    }
    result.coverage = coverage;
  } catch (const nlohmann::ordered_json::exception&) {
    conclude_nonsense(job, "verify", result);
  }
}

void judge_run(const JobResult& job, const Configuration& configuration, CaseResult& result) {
  if (judge_ending(job, "run", result)) {
    return;
  }
  std::optional<std::vector<FrameMatches>> actual;
  try {
    actual = read_match_lines({"run", job.out});
  } catch (const Error&) {
    actual.reset();
  }
  if (!actual || job.code != 0) {
    conclude_nonsense(job, "run", result);
    return;
  }
  const std::vector<std::string> differences =
      match_differences(*configuration.expected, *actual, configuration.value_of("text"));
  if (differences.empty()) {
    conclude(result, CaseStatus::Passed, ExitStatus::Done, "");
  } else {
    conclude(result, CaseStatus::Failed, ExitStatus::CheckFailed,
             "the matches are not the expected ones", differences);
  }
}

void judge_error(const Error& error, CaseResult& result) {
  conclude_with_error(result, error.status(), error.what());
}

}  // namespace fsmith::sim
