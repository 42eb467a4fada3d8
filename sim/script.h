// Turns a trial into the testbench's script: input beats, with stalls, pauses and resets between.
#pragma once

#include <span>
#include <string>

#include "sim/beats.h"
#include "sim/testbench/protocol.h"
#include "sim/trials.h"

namespace fsmith {

struct Script {
  testbench::Header header;
  std::string steps;
};

// `expected` has an entry for each episode. The script takes from it only how many beats are due
// and how many are too many.
Script write_script(const Trial& trial, std::span<const Expectation> expected,
                    const BeatFormat& format);

}  // namespace fsmith
