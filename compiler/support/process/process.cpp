#include "support/process/process.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdlib>
#include <sstream>
#include <system_error>

#include "support/diagnostic.h"
#include "support/escape.h"
#include "support/process/job.h"
#include "support/process/stop_signals.h"
#include "support/progress.h"

namespace fsmith::inline support {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMostOutputBytes = std::size_t{16} << 20U;
constexpr std::size_t kQuotedLines = 15;
constexpr std::uintmax_t kLeastFreeBytes = std::uintmax_t{1} << 20U;

bool is_program(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored) && ::access(path.c_str(), X_OK) == 0;
}

std::string last_lines(const std::string& output) {
  std::vector<std::string> lines;
  std::istringstream stream(output);
  for (std::string line; std::getline(stream, line);) {
    lines.push_back(line);
  }
  std::string quoted;
  for (std::size_t i = lines.size() - std::min(lines.size(), kQuotedLines); i < lines.size(); ++i) {
    quoted += "\n  | " + printable(lines[i]);
  }
  return quoted;
}

}  // namespace

fs::path require_tool(const Tool& tool) {
  if (tool.program.find('/') != std::string_view::npos) {
    return fs::absolute(tool.program);
  }
  const char* path = std::getenv("PATH");
  std::istringstream folders(path != nullptr ? path : "/usr/bin:/bin");
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (const fs::path candidate = fs::path(folder) / tool.program; is_program(candidate)) {
      return fs::absolute(candidate);
    }
  }
  throw Error(ExitStatus::ToolFailed, fmt::format("{} is not on PATH", tool.program),
              fmt::format("install the package {0}: sudo apt-get install {0}", tool.package));
}

ProcessResult run_process(const Invocation& invocation) {
  Progress progress("running " + fs::path(invocation.tool.program).filename().string());
  Job job{.launch = {.command = invocation.arguments,
                     .variables = {"TMPDIR=" + fs::absolute(invocation.folder).string()},
                     .folder = invocation.folder.string()},
          .silence_limit = invocation.silence_limit,
          .joins_streams = true,
          .most_output_bytes = kMostOutputBytes,
          .while_waiting = [&] { progress.show(); }};
  job.launch.command.insert(job.launch.command.begin(), require_tool(invocation.tool).string());
  if (invocation.time_limit) {
    job.deadline = std::chrono::steady_clock::now() + *invocation.time_limit;
  }
  // A stop has to unwind, so that the scratch folders go.
  const StopSignalCatcher catcher;
  JobResult ended = run_job(job);
  if (stop_signal() != 0) {
    throw Interrupted{stop_signal()};
  }
  ProcessResult result{.status = ended.by_signal ? 128 + ended.code : ended.code,
                       .timed_out = ended.end == JobEnd::TimedOut,
                       .fell_silent = ended.fell_silent,
                       .output = std::move(ended.out)};
  std::error_code unknown;
  result.filled_disk = fs::space(invocation.folder, unknown).available < kLeastFreeBytes;
  return result;
}

std::string run_tool(const Invocation& invocation) {
  ProcessResult result = run_process(invocation);
  if (!result.succeeded()) {
    throw_tool_failure(invocation.tool, result);
  }
  return std::move(result.output);
}

void throw_tool_failure(const Tool& tool, const ProcessResult& result) {
  const std::string outcome = result.timed_out
                                  ? "did not finish in time"
                                  : fmt::format("failed with status {}", result.status);
  throw Error(ExitStatus::ToolFailed,
              fmt::format("{} {}{}", tool.program, outcome, last_lines(result.output)),
              result.filled_disk ? "the disk is full: free some space, or set TMPDIR" : "");
}

}  // namespace fsmith::inline support
