// fsmith synth
#include <fmt/core.h>

#include <memory>
#include <nlohmann/json.hpp>

#include "cli/command.h"
#include "cli/common_flags.h"
#include "cli/output.h"
#include "driver/compile.h"
#include "synth/comparison.h"
#include "synth/figures.h"
#include "synth/synthesize.h"

namespace fsmith {
namespace {

struct SynthFlags {
  const Target* target = &all_targets().front();
  bool compare = false;
  std::optional<std::string> freq;
  std::optional<std::string> keep;
  std::chrono::seconds time_limit = kToolTimeLimit;
  SourceFlags source;
  CircuitFlags circuit;
};

SynthOptions options_from(const SynthFlags& given, CommandContext& context) {
  if (given.compare && given.circuit.options.encoding != Encoding::Auto) {
    throw Error(ExitStatus::BadInput, "--compare measures every encoding",
                "leave out --encoding or --compare");
  }
  SynthOptions options{
      .keep = given.keep, .time_limit = given.time_limit, .outputs = context.outputs};
  if (given.freq) {
    options.wanted_mhz = parse_mhz(*given.freq);
  }
  if (given.freq && given.keep && !given.target->family.placer) {
    context.diagnostics.note(fmt::format(
        "{} is not placed here, so --freq is not checked; it sets the kept project's clock",
        given.target->name));
  }
  return options;
}

void measure_one(const SynthFlags& given, const Source& source, const SynthOptions& options,
                 CommandContext& context) {
  const Target& target = *given.target;
  const Design design =
      compile(source, given.circuit.options, given.circuit.name.value_or(""), context.diagnostics);
  const Synthesis synthesis = synthesize(design.module, design.verilog, target, options);
  if (context.json) {
    Json result{{"target", target.name},
                {"module", design.module},
                {"encoding", design.summary.encoding_name()}};
    result.update(synthesis_json(synthesis));
    print_json(result);
  } else {
    print(synthesis_text(synthesis, target, design.summary.describe_machines()));
  }
  flush_output();
  check_timing(synthesis);
}

void measure_all(const SynthFlags& given, const Source& source, const SynthOptions& options,
                 CommandContext& context) {
  const auto build = [&](const std::string& encoding, Diagnostics& diagnostics) {
    CircuitOptions circuit = given.circuit.options;
    circuit.encoding = value_named(kEncodings, encoding);
    const Design design = compile(source, circuit, given.circuit.name.value_or(""), diagnostics);
    return Candidate{design.module, design.verilog, std::string(design.summary.encoding_name())};
  };
  const Target& target = *given.target;
  const std::vector<ComparisonRow> rows =
      compare_encodings(names_in(kEncodings), build, target, options, context.diagnostics);
  if (context.json) {
    print_json({{"target", target.name}, {"encodings", comparison_json(rows)}});
  } else {
    print(comparison_text(rows, target));
  }
  flush_output();
  check_comparison(rows);
}

ExitStatus execute(const SynthFlags& given, CommandContext& context) {
  const SynthOptions options = options_from(given, context);
  const Source source = load(given.source.request(), context.diagnostics);
  if (given.compare) {
    measure_all(given, source, options, context);
  } else {
    measure_one(given, source, options, context);
  }
  return ExitStatus::Done;
}

Action declare(Flags& flags) {
  const auto given = std::make_shared<SynthFlags>();
  flags.choice(
      "--target", target_names(),
      [given](const std::string& name) { given->target = &find_target(name); },
      fmt::format("The FPGA; only iCE40 parts are placed and timed (default: {})",
                  given->target->name));
  flags.toggle("--compare", given->compare, "Measure every encoding, side by side");
  flags.text("--freq", "MHZ", given->freq, "The clock rate to aim at; fail if it is missed");
  flags.text("--keep", "DIR", given->keep,
             "Leave a project there, with scripts for Yosys, nextpnr, Vivado and Quartus");
  given->source.declare(flags);
  given->circuit.declare(flags);
  declare_tool_timeout(flags, given->time_limit);
  return [given](CommandContext& context) { return execute(*given, context); };
}

}  // namespace

Command synth_command() {
  return {"synth", "Measure a matcher's area and clock rate with Yosys and nextpnr",
          "  fsmith synth rules.regex --target ice40-hx8k\n"
          "  fsmith synth -e 'GET /[a-z]+' --encoding onehot --report frame --json\n"
          "  fsmith synth rules.regex --compare --freq 125\n"
          "  fsmith synth rules.regex --target xilinx7 --keep project",
          declare};
}

}  // namespace fsmith
