#include "support/progress.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <utility>

namespace fsmith::inline support {
namespace {

constexpr const char* kEraseLine = "\r\x1b[K";
constexpr std::chrono::milliseconds kRedrawInterval{200};

bool can_redraw_a_line() {
  const char* terminal = std::getenv("TERM");
  return ::isatty(STDERR_FILENO) != 0 &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

}  // namespace

Progress::Progress(std::string activity)
    : activity_(std::move(activity)), is_on_terminal_(can_redraw_a_line()) {}

Progress::~Progress() {
  erase();
}

void Progress::erase() {
  if (std::exchange(is_drawn_, false)) {
    std::fputs(kEraseLine, stderr);
  }
}

void Progress::draw(std::uint64_t count, std::string_view unit) {
  const Clock::time_point now = Clock::now();
  if (now < due_) {
    return;
  }
  due_ = now + kRedrawInterval;
  is_drawn_ = true;
  const std::string amount = unit.empty() ? "" : fmt::format(": {} {}", count, unit);
  const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(now - start_).count();
  std::fputs(fmt::format("{}{}{} ({} s)", kEraseLine, activity_, amount, seconds).c_str(), stderr);
}

}  // namespace fsmith::inline support
