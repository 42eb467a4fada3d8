// The frames that `verify` makes for itself from the minimal DFA.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "automata/dfa/dfa.h"
#include "sim/stimulus/dfa/distinguisher.h"

namespace fsmith::sim {

struct Stimulus {
  std::vector<std::string> frames;  // Those that suit short trials come first.
  // A phrase for each kind of test that its budget cut short.
  std::vector<std::string> shortfalls;
};

struct StimulusOptions {
  Visibility visibility = Visibility::EveryOffset;
  std::uint64_t seed = 1;
  std::uint64_t effort = 1;  // Multiplies each budget.
  // Divides the budgets of the tests that coverage does not need, for a slow simulator.
  std::uint64_t slowdown = 1;
};

// `dfa` is minimal and over all bytes.
Stimulus make_stimulus(const Dfa& dfa, const StimulusOptions& options, std::size_t lanes = 1);

}  // namespace fsmith::sim
