// Bounds the work on sets of Unicode characters, which a pattern's length says little about.
#pragma once

#include <cstdint>

namespace fsmith::regex {

// While one lives, its thread's work on sets is added to `parts`, even for a pattern that is
// refused later.
class SetMeter {
 public:
  explicit SetMeter(std::uint64_t& parts);
  SetMeter(const SetMeter&) = delete;
  SetMeter(SetMeter&&) = delete;
  SetMeter& operator=(const SetMeter&) = delete;
  SetMeter& operator=(SetMeter&&) = delete;
  ~SetMeter();

  // Throws PatternError once the count passes kMaxListParts. Without a meter, work is free.
  static void charge(std::uint64_t parts);

 private:
  static SetMeter*& innermost();

  std::uint64_t& parts_;
  SetMeter* outer_;
};

}  // namespace fsmith::regex
