#include <fmt/core.h>

#include <algorithm>

#include "regex/pattern_error.h"
#include "regex/scanning.h"
#include "support/limits.h"

namespace fsmith::regex {
namespace {

void check(const Bounds& bounds, std::size_t offset) {
  if (std::max(bounds.min, bounds.max.value_or(0)) > kMaxRepeatCount) {
    throw PatternError(PatternFault::TooLarge, offset,
                       fmt::format("the repeat count passes the limit of {}", kMaxRepeatCount),
                       "lower the count");
  }
  if (bounds.max && *bounds.max < bounds.min) {
    throw malformed(offset, "the repeat counts are out of order",
                    fmt::format("write {{{},{}}}", *bounds.max, bounds.min));
  }
}

std::optional<Bounds> take_counts(Cursor& cursor) {
  Cursor ahead = cursor;
  if (!ahead.take_if("{")) {
    return std::nullopt;
  }
  const std::optional<std::uint32_t> min = ahead.take_number(10);
  const std::optional<std::uint32_t> max = ahead.take_if(",") ? ahead.take_number(10) : min;
  if (!min || !ahead.take_if("}")) {
    return std::nullopt;
  }
  const Bounds bounds{*min, max};
  check(bounds, cursor.offset());
  cursor = ahead;
  return bounds;
}

}  // namespace

std::optional<Bounds> take_bounds(Cursor& cursor) {
  if (cursor.take_if("*")) {
    return Bounds{0, std::nullopt};
  }
  if (cursor.take_if("+")) {
    return Bounds{1, std::nullopt};
  }
  if (cursor.take_if("?")) {
    return Bounds{0, 1};
  }
  return take_counts(cursor);
}

}  // namespace fsmith::regex
