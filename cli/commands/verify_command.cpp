// fsmith verify
#include <memory>
#include <nlohmann/json.hpp>

#include "cli/command.h"
#include "cli/common_flags.h"
#include "cli/output.h"
#include "driver/options/option_table.h"
#include "sim/check/repeat_command.h"
#include "sim/verify.h"
#include "support/escape.h"

namespace fsmith::cli {
namespace {

struct VerifyFlags {
  sim::VerifyOptions options;
  SourceFlags source;
  driver::GivenFrames frames;
  CircuitFlags circuit;
};

Json failure_to_json(const sim::Verdict& verdict, const CommandContext& context) {
  const sim::Failure& failure = *verdict.failure;
  Json short_input;
  if (verdict.counterexample) {
    for (const std::string& frame : verdict.counterexample->frames) {
      short_input.push_back(to_hex(frame));
    }
  }
  return {{"message", valid_utf8(failure.message)},
          {"frame", failure.frame},
          {"offset", failure.offset},
          {"expected", failure.expected},
          {"actual", failure.actual},
          {"short_input", short_input},
          {"repeat", valid_utf8(sim::repeat_command({context.arguments, context.toggles},
                                                    verdict.counterexample))}};
}

Json to_json(const sim::Verdict& verdict, const CommandContext& context) {
  Json json{{"passed", verdict.passed()},
            {"frames", verdict.frames},
            {"bytes", verdict.bytes},
            {"transitions_covered", verdict.coverage.covered},
            {"transitions_total", verdict.coverage.total},
            {"coverage_of", verdict.coverage.of == sim::Counted::NfaEdges ? "nfa" : "dfa"},
            {"sampled", verdict.shortfalls},
            {"failure", verdict.passed() ? Json() : failure_to_json(verdict, context)}};
  if (verdict.bytes_per_clock) {
    json["bytes_per_clock"] = *verdict.bytes_per_clock;
  }
  return json;
}

ExitStatus execute(const VerifyFlags& given, CommandContext& context) {
  const formats::Source source = formats::load(given.source.request(), context.diagnostics);
  sim::VerifyOptions options = given.options;
  options.circuit = given.circuit.options;
  options.name = given.circuit.name;
  options.given = context.given;
  options.outputs = context.outputs;
  if (!options.netlist && context.given.contains("target")) {
    throw Error(ExitStatus::BadInput, "--target chooses the part for --netlist",
                "add --netlist, or leave --target out");
  }
  if (const std::optional<frames::FrameRequest> frames = given.frames.request()) {
    options.frames = sim::FrameList(*frames, source.alphabet);
  }
  const sim::Verdict verdict = sim::verify(source, options, context.diagnostics);
  if (context.json) {
    print_json(to_json(verdict, context));
  } else {
    print(sim::describe(verdict, source, {context.arguments, context.toggles}));
  }
  return verdict.passed() ? ExitStatus::Done : ExitStatus::CheckFailed;
}

Action declare_verify(Flags& flags) {
  const auto given = std::make_shared<VerifyFlags>();
  flags.add("Options", sim::simulation_options(given->options));
  flags.add("Options", sim::stimulus_options(given->options));
  flags.add("Options",
            {text("--keep", "DIR", given->options.keep,
                  "Leave the sources, a waveform and a self-checking\nVerilog testbench there")});
  given->source.declare(flags);
  flags.add("Frames", driver::frame_options(given->frames));
  given->circuit.declare(flags);
  flags.add("Limits", {sim::tool_timeout_option(given->options.tool_time_limit)});
  return [given](CommandContext& context) { return execute(*given, context); };
}

}  // namespace

Command verify_command() {
  return {"verify", "Simulate the circuit against the software DFA",
          "  fsmith verify rules.regex --encoding onehot\n"
          "  fsmith verify rules.regex --encoding rom --netlist\n"
          "  fsmith verify rules.regex --rtl rules.v --lines access.log --keep debug",
          declare_verify};
}

}  // namespace fsmith::cli
