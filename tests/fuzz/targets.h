// What must hold of each parser for any input. The fuzzer and the test suite both run these.
#pragma once

#include <span>
#include <string_view>

namespace fsmith::test {

// `check` throws if something does not hold. The target's kept inputs are in inputs/<name>/.
struct FuzzTarget {
  std::string_view name;
  void (*check)(std::string_view input);
};

std::span<const FuzzTarget> fuzz_targets();

void check_regex(std::string_view input);
void check_frames_file(std::string_view input);

// Throws std::logic_error, which no parser's handler catches.
void require(bool holds, std::string_view claim);

}  // namespace fsmith::test
