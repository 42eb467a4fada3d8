#include <fmt/core.h>

#include <string_view>

#include "support/template.h"
#include "synth/flow/placement.h"

namespace fsmith::synth {

std::string harness_name(const std::string& module) {
  return module + "_harness";
}

std::string timing_harness(const std::string& module, const std::vector<NetlistPort>& ports,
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

  std::string macros;
  const auto define = [&](std::string_view macro, const auto& value) {
    macros += fmt::format("`define {} {}\n", macro, value);
  };
  define("HARNESS", harness_name(module));
  define("DESIGN", module);
  define("FLIP_FLOP", placer.plain_flip_flop);
  define("INPUT_BITS", input_bits);
  define("OUTPUT_BITS", output_bits);
  define("CONNECTIONS", connections);
  return macros + fill_template("timing_harness.v", {});
}

}  // namespace fsmith::synth
