#include "synth/timing_harness.h"

#include <fmt/core.h>

#include <string_view>

namespace fsmith {

std::string_view synth_template(std::string_view file_name);

TimingHarness timing_harness(const std::string& module, const std::vector<NetlistPort>& ports,
                             const Placer& placer) {
  std::size_t input_bits = 0;
  std::size_t output_bits = 0;
  std::string connections;
  for (const NetlistPort& port : ports) {
    std::string signal;
    if (port.name == "clk") {
      signal = "clk";
    } else if (port.is_input) {
      signal = fmt::format("inputs[{} +: {}]", input_bits + 1, port.width);
      input_bits += port.width;
    } else {
      signal = fmt::format("outputs[{} +: {}]", output_bits, port.width);
      output_bits += port.width;
    }
    connections += fmt::format("{}.{}({})", connections.empty() ? "" : ", ", port.name, signal);
  }

  TimingHarness harness{.module = module + "_harness"};
  const auto define = [&](std::string_view macro, const auto& value) {
    harness.verilog += fmt::format("`define {} {}\n", macro, value);
  };
  define("HARNESS", harness.module);
  define("DESIGN", module);
  define("FLIP_FLOP", placer.plain_flip_flop);
  define("INPUT_BITS", input_bits);
  define("OUTPUT_BITS", output_bits);
  define("CONNECTIONS", connections);
  harness.verilog += synth_template("timing_harness.v");
  return harness;
}

}  // namespace fsmith
