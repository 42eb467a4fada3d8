#include "regex/pattern_error.h"

#include <fmt/core.h>

#include <utility>

#include "support/escape.h"

namespace fsmith::regex {

PatternError::PatternError(PatternFault fault, std::size_t offset, const std::string& message,
                           std::string hint)
    : std::runtime_error(message), fault_(fault), offset_(offset), hint_(std::move(hint)) {}

Error PatternError::located(Location start) const {
  start.offset += offset_;
  return at(std::move(start));
}

Error PatternError::at(Location where) const {
  const ExitStatus status =
      fault_ == PatternFault::TooLarge ? ExitStatus::LimitPassed : ExitStatus::BadInput;
  return {status, what(), hint_, std::move(where)};
}

PatternError malformed(std::size_t offset, const std::string& message, std::string hint) {
  return {PatternFault::Malformed, offset, message, std::move(hint)};
}

PatternError unsupported(std::size_t offset, std::string_view name, std::string_view spelling,
                         std::string_view hint) {
  return {PatternFault::Unsupported, offset,
          fmt::format("{} '{}' is not supported", name, printable(spelling)),
          std::string(hint.empty() ? "write the pattern without it" : hint)};
}

}  // namespace fsmith::regex
