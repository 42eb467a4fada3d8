#include "regex/set_meter.h"

#include <string>

#include "regex/pattern_error.h"
#include "support/limits.h"

namespace fsmith::regex {

SetMeter::SetMeter(std::uint64_t& parts) : parts_(parts), outer_(innermost()) {
  innermost() = this;
}

SetMeter::~SetMeter() {
  innermost() = outer_;
}

void SetMeter::charge(std::uint64_t parts) {
  if (innermost() == nullptr) {
    return;
  }
  innermost()->parts_ += parts;
  if (innermost()->parts_ > kMaxListParts) {
    throw PatternError(PatternFault::TooLarge, 0,
                       "with their Unicode sets, the patterns up to this one pass the limit of " +
                           std::to_string(kMaxListParts) + " parts",
                       "use fewer Unicode classes, or split the source into smaller ones");
  }
}

SetMeter*& SetMeter::innermost() {
  // NOLINTNEXTLINE(cppcoreguidelines-avoid-non-const-global-variables)
  static thread_local SetMeter* meter = nullptr;
  return meter;
}

}  // namespace fsmith::regex
