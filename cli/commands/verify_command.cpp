// fsmith verify
#include <fmt/core.h>

#include <memory>
#include <nlohmann/json.hpp>

#include "cli/command.h"
#include "cli/common_flags.h"
#include "cli/output.h"
#include "sim/check/repeat_command.h"
#include "sim/verdict_text.h"
#include "sim/verify.h"
#include "support/escape.h"

namespace fsmith::cli {
namespace {

constexpr std::uint64_t kMostEffort = 1'000;

struct VerifyFlags {
  std::optional<std::string> rtl;
  std::optional<std::string> keep;
  bool netlist = false;
  const synth::Target* target = nullptr;
  sim::VerifyOptions options;
  SourceFlags source;
  FrameFlags frames;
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
  options.rtl = given.rtl;
  options.keep = given.keep;
  options.outputs = context.outputs;
  if (given.netlist) {
    options.netlist_target = given.target != nullptr ? given.target : &synth::all_targets().front();
  } else if (given.target != nullptr) {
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
  flags.text("--rtl", "FILE.v", given->rtl,
             "Check this file's module in place of a fresh one;\n--name picks among several");
  flags.text("--keep", "DIR", given->keep,
             "Leave the sources, a waveform and a self-checking\nVerilog testbench there");
  flags.choice("--simulator", sim::kSimulators, given->options.simulator,
               "Icarus is slower, but shows an X (default: verilator)");
  flags.toggle("--netlist", given->netlist, "Simulate the netlist that Yosys makes of the design");
  flags.choice(
      "--target", synth::target_names(),
      [given](const std::string& name) { given->target = &synth::find_target(name); },
      fmt::format("The FPGA for --netlist (default: {})", synth::all_targets().front().name));
  flags.number(
      "--seed", 0, UINT64_MAX, [given](std::uint64_t seed) { given->options.seed = seed; },
      "For the frames, stalls and register contents (default: 1)");
  flags.number(
      "--effort", 1, kMostEffort, [given](std::uint64_t effort) { given->options.effort = effort; },
      "Multiplies the budget for the frames that verify makes\nwhen given none (default: 1)");
  given->source.declare(flags);
  given->frames.declare(flags);
  given->circuit.declare(flags);
  declare_tool_timeout(flags, given->options.tool_time_limit);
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
