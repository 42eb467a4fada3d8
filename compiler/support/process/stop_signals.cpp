#include "support/process/stop_signals.h"

#include <atomic>

namespace fsmith::inline support {
namespace {

std::atomic<int> caught_signal = 0;

}  // namespace

StopSignalCatcher::StopSignalCatcher() {
  struct sigaction catcher {};
  catcher.sa_handler = [](int signal) { caught_signal = signal; };
  for (std::size_t i = 0; i < kSignals.size(); ++i) {
    ::sigaction(kSignals[i], nullptr, &previous_[i]);
    if (previous_[i].sa_handler != SIG_IGN) {
      ::sigaction(kSignals[i], &catcher, nullptr);
    }
  }
}

StopSignalCatcher::~StopSignalCatcher() {
  for (std::size_t i = 0; i < kSignals.size(); ++i) {
    ::sigaction(kSignals[i], &previous_[i], nullptr);
  }
}

int stop_signal() {
  return caught_signal;
}

}  // namespace fsmith::inline support
