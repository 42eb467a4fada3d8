// The one way to run another program: under time limits, with its output captured, and so that
// nothing that it starts outlives it or this program.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "support/process/keeper.h"

namespace fsmith::inline support {

struct Job {
  Launch launch;
  std::optional<std::chrono::steady_clock::time_point> deadline;
  std::optional<std::chrono::seconds> silence_limit;
  bool joins_streams = false;                               // Standard error goes to `out` too.
  std::size_t most_output_bytes = std::size_t{256} << 20U;  // Past it, the earlier half is dropped.
  std::function<void()> while_waiting;                      // Called many times a second.
};

enum class JobEnd : std::uint8_t {
  Exited,
  Killed,  // By a signal that `run_job` did not send.
  TimedOut,
  Stopped,  // A StopSignalCatcher caught a signal.
};

struct JobResult {
  JobEnd end = JobEnd::Exited;
  int code = 0;  // The exit status, or the signal that killed it.
  bool by_signal = false;
  bool fell_silent = false;  // It was `silence_limit` that timed out.
  std::string out;
  std::string err;
};

// Several threads may call this at once.
JobResult run_job(const Job& job);

}  // namespace fsmith::inline support
