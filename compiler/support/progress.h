// A status line for work that takes more than a second, shown only on a terminal.
#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>

namespace fsmith::inline support {

// The line is erased when the object goes.
class Progress {
 public:
  explicit Progress(std::string activity);
  ~Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  // As in "determinizing: 12000 states (3 s)". Cheap enough to call for every few hundred
  // nanoseconds of work.
  void show(std::uint64_t count, std::string_view unit) {
    if (is_on_terminal_) {
      draw(count, unit);
    }
  }
  // With the time alone.
  void show() { show(0, {}); }
  // Makes way for a line of other text, until the next `show`.
  void erase();

  [[nodiscard]] bool is_on_terminal() const { return is_on_terminal_; }

 private:
  using Clock = std::chrono::steady_clock;

  void draw(std::uint64_t count, std::string_view unit);

  std::string activity_;
  bool is_on_terminal_;
  bool is_drawn_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point due_ = start_ + std::chrono::seconds(1);
};

}  // namespace fsmith::inline support
