// Catching the signals that ask this program to stop, so that it can end its children first.
#pragma once

#include <array>
#include <csignal>

namespace fsmith::inline support {

// SIGINT, SIGTERM and SIGHUP are caught for as long as one of these lives, unless they were
// ignored.
class StopSignalCatcher {
 public:
  StopSignalCatcher();
  ~StopSignalCatcher();
  StopSignalCatcher(const StopSignalCatcher&) = delete;
  StopSignalCatcher& operator=(const StopSignalCatcher&) = delete;

 private:
  static constexpr std::array kSignals{SIGINT, SIGTERM, SIGHUP};

  std::array<struct sigaction, kSignals.size()> previous_{};
};

// The signal that was caught, or 0. Any thread may ask.
int stop_signal();

}  // namespace fsmith::inline support
