// fsmith synth
#include <fmt/core.h>

#include <memory>
#include <nlohmann/json.hpp>

#include "cli/command.h"
#include "cli/common_flags.h"
#include "cli/output.h"
#include "driver/compile.h"
#include "support/escape.h"
#include "synth/synthesize.h"

namespace fsmith {
namespace {

struct SynthFlags {
  const Target* target = &all_targets().front();
  SourceFlags source;
  CircuitFlags circuit;
};

Json to_json(const Design& design, const Target& target, const Synthesis& synthesis) {
  Json result{{"target", target.name},
              {"module", design.module},
              {"encoding", design.summary.encoding_name()},
              {"luts", synthesis.luts},
              {"flip_flops", synthesis.flip_flops},
              {"brams", synthesis.brams}};
  if (const std::optional<Placement>& placement = synthesis.placement) {
    result["cells"] = placement->cells;
    result["cells_available"] = placement->cells_available;
    result["harness_cells"] = placement->harness_cells;
    result["mhz"] = placement->mhz;
  }
  return result;
}

std::string to_text(const Design& design, const Target& target, const Synthesis& synthesis) {
  std::string text;
  const auto add_line = [&](std::string_view label, const auto& value) {
    text += fmt::format("{:<13}{}\n", label, value);
  };
  add_line("target", target.description);
  add_line("circuit", design.summary.describe_machines());
  add_line("LUTs", synthesis.luts);
  add_line("flip-flops", synthesis.flip_flops);
  add_line("block RAMs", synthesis.brams);
  if (const std::optional<Placement>& placement = synthesis.placement) {
    add_line("logic cells", fmt::format("{} of {}", placement->cells, placement->cells_available));
    add_line("Fmax", fmt::format("{:.1f} MHz, with a register on each port ({})", placement->mhz,
                                 counted(placement->harness_cells, "more cell")));
  }
  return text;
}

ExitStatus execute(const SynthFlags& given, CommandContext& context) {
  const Source source = load(given.source.request(), context.diagnostics);
  const Design design =
      compile(source, given.circuit.options, given.circuit.name.value_or(""), context.diagnostics);
  const Synthesis synthesis = synthesize(design.module, design.verilog, *given.target);
  if (context.json) {
    print_json(to_json(design, *given.target, synthesis));
  } else {
    print(to_text(design, *given.target, synthesis));
  }
  return ExitStatus::Done;
}

Action declare(Flags& flags) {
  const auto given = std::make_shared<SynthFlags>();
  flags.choice(
      "--target", target_names(),
      [given](const std::string& name) { given->target = &find_target(name); },
      fmt::format("The FPGA (default: {})", given->target->name));
  given->source.declare(flags);
  given->circuit.declare(flags);
  return [given](CommandContext& context) { return execute(*given, context); };
}

}  // namespace

Command synth_command() {
  return {"synth", "Measure a matcher's area and clock rate with Yosys and nextpnr",
          "  fsmith synth rules.regex --target ice40-hx8k\n"
          "  fsmith synth -e 'GET /[a-z]+' --encoding onehot --report frame --json",
          declare};
}

}  // namespace fsmith
