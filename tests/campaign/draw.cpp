#include "campaign/draw.h"

#include <array>

namespace fsmith::test {
namespace {

constexpr std::size_t kDrawnFrames = 150;

circuit::CircuitOptions draw_circuit_options(Random& random) {
  circuit::CircuitOptions options{
      .encoding = random.pick(circuit::kEncodings).value,
      .report = random.pick(circuit::kReportNames).value,
      .lanes = random.pick(std::array{1U, 1U, 1U, 2U, 2U, 4U, 4U, 8U, 16U}),
      .register_ready = random.one_in(3),
      .interface = random.one_in(2) ? circuit::Interface::Plain : circuit::Interface::Axis,
      .reset = {random.one_in(3), random.one_in(3)},
      .backup = random.pick(std::array{0U, 1U, 2U, 3U, 4U, 7U, 16U, 64U})};
  // A low limit keeps designs quick to build, and divides a set among several machines.
  options.limits.max_states = options.lanes > 4 ? 60 : random.pick(std::array{40U, 300U, 300U});
  return options;
}

}  // namespace

Strings draw_frames(Random& random, const Strings& pieces, std::size_t most) {
  Strings frames(kDrawnFrames);
  for (std::string& frame : frames) {
    for (std::size_t left = random.below(most + 1); left > 0; --left) {
      frame += random.pick(pieces);
    }
  }
  return frames;
}

sim::VerifyOptions draw_options(Random& random, const formats::Source& source) {
  const bool may_clash = random.one_in(12);
  const bool wants_plain = !source.lexer && source.nfa.lookahead() == 0 && random.one_in(4);
  sim::VerifyOptions options{.circuit = draw_circuit_options(random), .seed = random.below(1'000)};
  while (!may_clash && (is_to_be_refused(source, options.circuit) ||
                        wants_plain != (options.circuit.interface == circuit::Interface::Plain))) {
    options.circuit = draw_circuit_options(random);
  }
  if (random.one_in(12)) {
    options.simulator = value_named(sim::kSimulators, "icarus");
  } else if (options.circuit.lanes <= 2 && random.one_in(25)) {
    options.netlist_target = &synth::all_targets().front();
  }
  return options;
}

bool is_to_be_refused(const formats::Source& source, const circuit::CircuitOptions& options) {
  const bool is_plain = options.interface == circuit::Interface::Plain;
  const bool is_narrow = options.lanes == 1 && options.report == circuit::Report::Position;
  if (source.lexer) {
    return !is_narrow || is_plain || options.encoding == circuit::Encoding::Subset;
  }
  return is_plain && (!is_narrow || options.register_ready ||
                      options.encoding == circuit::Encoding::Rom || source.nfa.lookahead() > 0);
}

Strings flags_for(const formats::SourceRequest& request, const sim::VerifyOptions& options) {
  const circuit::CircuitOptions& circuit = options.circuit;
  Strings flags;
  const auto add = [&](const char* flag, std::string_view value) {
    flags.push_back(std::string(flag).append("=").append(value));
  };
  const auto add_if = [&](bool is_wanted, const char* flag) {
    if (is_wanted) {
      flags.emplace_back(flag);
    }
  };
  if (request.mode) {
    add("--mode", name_of(kModeNames, *request.mode));
  }
  for (const std::string& rule : request.drops) {
    add("--drop", rule);
  }
  add("--encoding", name_of(circuit::kEncodings, circuit.encoding));
  add("--report", name_of(circuit::kReportNames, circuit.report));
  add("--bytes", std::to_string(circuit.lanes));
  add("--interface", name_of(circuit::kInterfaceNames, circuit.interface));
  add("--backup", std::to_string(circuit.backup));
  add("--max-states", std::to_string(circuit.limits.max_states));
  add("--seed", std::to_string(options.seed));
  add_if(request.skip_unsupported, "--skip-unsupported");
  add_if(circuit.register_ready, "--register-ready");
  add_if(circuit.reset.is_async, "--reset=async");
  add_if(circuit.reset.is_active_low, "--reset-active=low");
  add_if(options.simulator.build == sim::build_with_icarus, "--simulator=icarus");
  add_if(options.netlist_target != nullptr, "--netlist");
  return flags;
}

}  // namespace fsmith::test
