#include <fmt/core.h>
#include <sched.h>

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <future>
#include <mutex>
#include <thread>

#include "sim/regress/case_run.h"
#include "support/process/stop_signals.h"
#include "support/progress.h"

namespace fsmith::sim {
namespace {

constexpr std::chrono::milliseconds kProgressTick{200};

// On a terminal, passes are only counted. In a log, each case has a line.
class CaseProgress {
 public:
  explicit CaseProgress(std::size_t total) : total_(total) {}

  void add(const CaseResult& result) {
    const std::lock_guard lock(mutex_);
    ++done_;
    if (result.status == CaseStatus::Passed && progress_.is_on_terminal()) {
      return;
    }
    progress_.erase();
    const std::string line =
        fmt::format("[{}/{}] {}: {} ({:.1f} s)\n", done_, total_,
                    name_of(kCaseStatusNames, result.status), result.name, result.seconds);
    std::fputs(line.c_str(), stderr);
  }

  void show() {
    const std::lock_guard lock(mutex_);
    progress_.show(done_, fmt::format("of {} done", total_));
  }

 private:
  std::mutex mutex_;
  Progress progress_{"verifying"};
  std::size_t total_;
  std::size_t done_ = 0;
};

}  // namespace

std::size_t count_usable_cores() {
  cpu_set_t cores;
  if (::sched_getaffinity(0, sizeof cores, &cores) == 0) {
    return static_cast<std::size_t>(CPU_COUNT(&cores));
  }
  return std::max(1U, std::thread::hardware_concurrency());
}

void run_cases(const Manifest& manifest, const CaseOptions& options, std::size_t jobs,
               std::vector<CaseResult>& results) {
  CaseProgress progress(results.size());
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t i = next++; i < results.size() && stop_signal() == 0; i = next++) {
      run_case(manifest.configurations[results[i].index], options, results[i]);
      progress.add(results[i]);
    }
  };
  std::vector<std::future<void>> workers;
  while (workers.size() < std::min(jobs, results.size())) {
    workers.push_back(std::async(std::launch::async, work));
  }
  for (std::future<void>& worker : workers) {
    while (worker.wait_for(kProgressTick) != std::future_status::ready) {
      progress.show();
    }
    worker.get();
  }
}

}  // namespace fsmith::sim
