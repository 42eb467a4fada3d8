// fsmith synth
#include <fmt/core.h>

#include <memory>
#include <nlohmann/json.hpp>

#include "cli/command.h"
#include "cli/common_flags.h"
#include "cli/output.h"
#include "driver/compile.h"
#include "sim/verify.h"
#include "synth/comparison.h"
#include "synth/synthesize.h"

namespace fsmith::cli {
namespace {

struct SynthFlags {
  const synth::Target* target = &synth::all_targets().front();
  bool compare = false;
  std::optional<std::string> freq;
  std::optional<std::string> keep;
  std::chrono::seconds time_limit = kToolTimeLimit;
  SourceFlags source;
  CircuitFlags circuit;
};

synth::SynthOptions options_from(const SynthFlags& given, CommandContext& context) {
  if (given.compare && given.circuit.options.encoding != circuit::Encoding::Auto) {
    throw Error(ExitStatus::BadInput, "--compare measures every encoding",
                "leave out --encoding or --compare");
  }
  synth::SynthOptions options{
      .keep = given.keep, .time_limit = given.time_limit, .outputs = context.outputs};
  if (given.freq) {
    options.wanted_mhz = synth::parse_mhz(*given.freq);
  }
  if (given.freq && given.keep && !given.target->family.placer) {
    context.diagnostics.note(fmt::format(
        "{} is not placed here, so --freq is not checked; it sets the kept project's clock",
        given.target->name));
  }
  return options;
}

void measure_one(const SynthFlags& given, const formats::Source& source,
                 const synth::SynthOptions& options, CommandContext& context) {
  const synth::Target& target = *given.target;
  const driver::Design design = driver::compile(
      source, given.circuit.options, given.circuit.name.value_or(""), context.diagnostics);
  const synth::Synthesis synthesis =
      synth::synthesize(design.module, design.verilog, target, options);
  if (context.json) {
    Json result{{"target", target.name},
                {"module", design.module},
                {"encoding", design.summary.encoding_name()}};
    result.update(synth::synthesis_json(synthesis));
    print_json(result);
  } else {
    print(synth::synthesis_text(synthesis, target, design.summary.describe_machines()));
  }
  flush_output();
  synth::check_timing(synthesis);
}

void measure_all(const SynthFlags& given, const formats::Source& source,
                 const synth::SynthOptions& options, CommandContext& context) {
  const auto build = [&](const std::string& encoding, Diagnostics& diagnostics) {
    circuit::CircuitOptions circuit = given.circuit.options;
    circuit.encoding = value_named(circuit::kEncodings, encoding);
    const driver::Design design =
        driver::compile(source, circuit, given.circuit.name.value_or(""), diagnostics);
    return synth::Candidate{design.module, design.verilog,
                            std::string(design.summary.encoding_name())};
  };
  const synth::Target& target = *given.target;
  const std::vector<synth::ComparisonRow> rows = synth::compare_encodings(
      names_in(circuit::kEncodings), build, target, options, context.diagnostics);
  if (context.json) {
    print_json({{"target", target.name}, {"encodings", synth::comparison_json(rows)}});
  } else {
    print(synth::comparison_text(rows, target));
  }
  flush_output();
  synth::check_comparison(rows);
}

ExitStatus execute(const SynthFlags& given, CommandContext& context) {
  const synth::SynthOptions options = options_from(given, context);
  const formats::Source source = formats::load(given.source.request(), context.diagnostics);
  if (given.compare) {
    measure_all(given, source, options, context);
  } else {
    measure_one(given, source, options, context);
  }
  return ExitStatus::Done;
}

Action declare_synth(Flags& flags) {
  const auto given = std::make_shared<SynthFlags>();
  const Options own{
      synth::target_option(given->target, "The FPGA; only iCE40 parts are placed and timed"),
      toggle("--compare", given->compare, "Measure every encoding, side by side"),
      text("--freq", "MHZ", given->freq, "The clock rate to aim at; fail if it is missed"),
      text("--keep", "DIR", given->keep,
           "Leave a project there, with scripts for Yosys, nextpnr, Vivado and Quartus"),
  };
  flags.add("Options", own);
  given->source.declare(flags);
  given->circuit.declare(flags);
  flags.add("Limits", {sim::tool_timeout_option(given->time_limit)});
  return [given](CommandContext& context) { return execute(*given, context); };
}

}  // namespace

Command synth_command() {
  return {"synth", "Measure a matcher's area and clock rate with Yosys and nextpnr",
          "  fsmith synth rules.regex --target ice40-hx8k\n"
          "  fsmith synth -e 'GET /[a-z]+' --encoding onehot --report frame --json\n"
          "  fsmith synth rules.regex --compare --freq 125\n"
          "  fsmith synth rules.regex --target xilinx7 --keep project",
          declare_synth};
}

}  // namespace fsmith::cli
