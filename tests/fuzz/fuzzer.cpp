// libFuzzer's way in. --target=NAME chooses the parser; libFuzzer leaves flags with two dashes
// alone.
#include <fmt/core.h>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <span>
#include <string_view>

#include "fuzz/targets.h"

namespace {

const fsmith::test::FuzzTarget* chosen = nullptr;

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
  for (const std::string_view argument : std::span(*argv, static_cast<std::size_t>(*argc))) {
    for (const fsmith::test::FuzzTarget& target : fsmith::test::fuzz_targets()) {
      if (argument == fmt::format("--target={}", target.name)) {
        chosen = &target;
      }
    }
  }
  if (chosen == nullptr) {
    fmt::print(stderr, "give --target=NAME, with the name of a folder in tests/fuzz/inputs\n");
    std::_Exit(2);
  }
  return 0;
}

// An exception ends the program, which libFuzzer reports as a crash.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  chosen->check({reinterpret_cast<const char*>(data), size});
  return 0;
}
