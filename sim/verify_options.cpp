#include "sim/verify.h"

namespace fsmith::sim {

Options simulation_options(VerifyOptions& options) {
  return {
      text("--rtl", "FILE.v", options.rtl,
           "Check this file's module in place of a fresh one;\n--name picks among several"),
      choice("--simulator", kSimulators, options.simulator,
             "Icarus is slower, but shows an X (default: verilator)"),
      toggle("--netlist", options.netlist, "Simulate the netlist that Yosys makes of the design"),
      synth::target_option(options.target, "The FPGA for --netlist"),
  };
}

Options stimulus_options(VerifyOptions& options) {
  constexpr std::uint64_t kMostEffort = 1'000;
  return {
      number(
          "--effort", 1, kMostEffort, options.effort,
          "Multiplies the budget for the frames that verify makes\nwhen given none (default: {})"),
      number("--seed", 0, UINT64_MAX, options.seed,
             "For the frames, stalls and register contents (default: {})"),
  };
}

Option tool_timeout_option(std::chrono::seconds& limit) {
  return duration("--tool-timeout", limit, "Seconds for each run of an outside tool (default: {})");
}

}  // namespace fsmith::sim
