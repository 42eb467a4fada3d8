// Scanners that flex builds, as an oracle, and random flex files to give it.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace fsmith::test {

struct FlexCase {
  std::string text;
  std::vector<std::string> frames;
};

// A line for each frame of each case, with "rule:length " for each token. Each text must have its
// second %%.
std::string tokens_by_flex(const std::vector<FlexCase>& cases);

// With start conditions, `^`, NUL and high bytes.
std::vector<FlexCase> random_flex_cases(std::size_t count, unsigned seed);

}  // namespace fsmith::test
