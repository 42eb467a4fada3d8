// Running outside tools. No shell is involved, so arguments need no quoting.
#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fsmith::inline support {

struct Tool {
  std::string_view program;  // A name on PATH, or a path.
  std::string_view package;  // The Debian package that holds it.
};

struct Invocation {
  Tool tool;
  std::vector<std::string> arguments;
  std::filesystem::path folder;  // Its working folder and its TMPDIR.
  std::optional<std::chrono::seconds> time_limit;
  // For a tool that prints as long as it makes headway: the longest that it may be silent.
  std::optional<std::chrono::seconds> silence_limit;
};

struct ProcessResult {
  int status = 0;  // 128 + N after signal N.
  bool timed_out = false;
  bool filled_disk = false;  // Its folder had next to no room left when it ended.
  bool fell_silent = false;  // It was `silence_limit` that timed out.
  std::string output;        // Standard output and standard error, interleaved.

  [[nodiscard]] bool succeeded() const { return status == 0 && !timed_out; }
};

// Thrown when a signal asks this program to stop while a tool runs. The tool has been ended;
// unwinding removes the scratch folders.
struct Interrupted {
  int signal;
};

// The tool's absolute path. A missing tool is an error that names its package.
std::filesystem::path require_tool(const Tool& tool);

ProcessResult run_process(const Invocation& invocation);

// As `run_process`, but a failure is an error that quotes the end of the tool's output.
std::string run_tool(const Invocation& invocation);

// Throws the error that `run_tool` gives for a failed run.
[[noreturn]] void throw_tool_failure(const Tool& tool, const ProcessResult& result);

}  // namespace fsmith::inline support
