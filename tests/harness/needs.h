// What a test needs from outside, said on its first line.
//
// A slow or extra tool is hidden from a test until the test has said that it needs it, and to call
// a hidden tool is to fail. So every run checks that the quick tests are quick, and that the
// others pass without the extra packages.
//
// FSMITH_TESTS=quick skips the tests that need either kind. FSMITH_TESTS=all fails those whose
// extra tool is missing, which otherwise skip.
#pragma once

#include <gtest/gtest.h>

#include <optional>
#include <string>
#include <string_view>

namespace fsmith::test {

// These uncover the tools, or give the reason to skip.
std::optional<std::string> claim_slow_tools();
std::optional<std::string> claim_extra(std::string_view package);

}  // namespace fsmith::test

#define FSMITH_SKIP_FOR(claim)              \
  do {                                      \
    if (const auto skip_reason = (claim)) { \
      GTEST_SKIP() << *skip_reason;         \
    }                                       \
  } while (false)

// A simulator, Yosys, the placer, or a nested build.
#define NEEDS_SLOW_TOOLS() FSMITH_SKIP_FOR(::fsmith::test::claim_slow_tools())
// A package that only `scripts/test --all` installs.
#define NEEDS_EXTRA(package) FSMITH_SKIP_FOR(::fsmith::test::claim_extra(package))
