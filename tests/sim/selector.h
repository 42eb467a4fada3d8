// Many generated designs in one Verilator build, nearly all of which goes on Verilator's runtime.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "sim/check/checker.h"
#include "support/files/files.h"

namespace fsmith::test {

struct Case {
  std::string label;
  formats::Source source;  // A lexer, or at most eight patterns.
  circuit::CircuitOptions options;
};

// A case whose label tells its first pattern and its options.
Case case_of(const std::vector<std::string>& patterns, Mode mode,
             const circuit::CircuitOptions& options);

// The cases must all take the same number of bytes a clock, and be all lexers or none.
class Selector {
 public:
  explicit Selector(const std::vector<Case>& cases);

  // Checks design number `chosen` as if it had been made for `claimed`.
  std::optional<sim::Finding> check(std::size_t chosen, const Case& claimed,
                                    std::span<const std::string> frames);

 private:
  ScratchFolder folder_;
  std::unique_ptr<sim::Simulator> simulator_;
};

}  // namespace fsmith::test
