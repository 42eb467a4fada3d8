// Why a pattern is refused, and where in its text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

#include "support/diagnostic.h"

namespace fsmith::regex {

enum class PatternFault : std::uint8_t {
  Malformed,    // The dialect itself forbids it.
  Unsupported,  // The dialect has it, but this compiler does not.
  TooLarge,     // It passes a stated limit.
};

class PatternError : public std::runtime_error {
 public:
  PatternError(PatternFault fault, std::size_t offset, const std::string& message,
               std::string hint);

  [[nodiscard]] PatternFault fault() const { return fault_; }
  // Bytes into the pattern's text.
  [[nodiscard]] std::size_t offset() const { return offset_; }

  [[nodiscard]] const std::string& hint() const { return hint_; }
  // As the user sees it, for a pattern whose text starts at `start` and keeps to that line.
  [[nodiscard]] Error located(Location start) const;
  // The same, given the place of the fault itself.
  [[nodiscard]] Error at(Location where) const;

 private:
  PatternFault fault_;
  std::size_t offset_;
  std::string hint_;
};

inline constexpr std::string_view kBackReferenceHint =
    "a finite automaton cannot recall what a group matched: repeat the group";
inline constexpr std::string_view kSubroutineHint = "write the group out again";

PatternError malformed(std::size_t offset, const std::string& message, std::string hint);

// `name` is what the construct is called, and `spelling` how it starts.
PatternError unsupported(std::size_t offset, std::string_view name, std::string_view spelling,
                         std::string_view hint = {});

}  // namespace fsmith::regex
