// The top module that is placed: the design, with a register on each of its ports.
#pragma once

#include <string>
#include <vector>

#include "synth/flow/reports.h"
#include "synth/flow/target.h"

namespace fsmith::synth {

std::string harness_name(const std::string& module);

// The harness's Verilog. The port `clk` is the clock.
std::string timing_harness(const std::string& module, const std::vector<NetlistPort>& ports,
                           const Placer& placer);

}  // namespace fsmith::synth
