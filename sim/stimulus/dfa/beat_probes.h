// Probes that take several edges in a row, for what a design has and the minimal DFA lacks:
// a table entry for each whole beat, and states that only remember what look-ahead has just
// settled.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "automata/dfa/dfa.h"
#include "sim/stimulus/dfa/distinguisher.h"
#include "sim/stimulus/dfa/routes.h"
#include "sim/testbench/random.h"

namespace fsmith::sim {

struct BeatProbeLimits {
  std::size_t lanes = 1;
  std::uint64_t bytes = 0;
  std::uint64_t work = 0;  // As the distinguisher counts it.
};

// From each state that `routes` reaches, each sequence of classes that fills a beat, or two beats
// of one lane, against every wrong target. If they pass a limit, a random sample of them.
std::vector<std::string> probe_beats(const Dfa& dfa, const Routes& routes,
                                     Distinguisher& distinguisher, const BeatProbeLimits& limits,
                                     Random& random);

}  // namespace fsmith::sim
