#include "regex/set_meter.h"

#include <gtest/gtest.h>

#include "regex/pattern_error.h"
#include "regex/pcre/pcre_parser.h"
#include "support/limits.h"

namespace fsmith::test {
namespace {

using namespace regex;

PatternFault fault_after(std::uint64_t parts, const char* regex) {
  const SetMeter meter(parts);
  try {
    parse_pcre(regex);
  } catch (const PatternError& error) {
    return error.fault();
  }
  return PatternFault::Malformed;
}

TEST(SetMeter, StopsAPatternBeforeItsUnsupportedEnd) {
  for (const char* regex : {R"((*UTF).(?=a))", R"([\p{L}\p{L}](?=a))", R"((*UTF)(?i)[a-z](?=a))"}) {
    EXPECT_EQ(fault_after(0, regex), PatternFault::Unsupported) << regex;
    EXPECT_EQ(fault_after(kMaxListParts, regex), PatternFault::TooLarge) << regex;
  }
}

}  // namespace
}  // namespace fsmith::test
