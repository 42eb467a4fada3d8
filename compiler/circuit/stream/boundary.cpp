#include "circuit/stream/boundary.h"

#include <fmt/core.h>

#include <utility>

#include "circuit/stream/packer.h"

namespace fsmith::circuit {
namespace {

// Both sides of it come straight from flip-flops, `is_ready` too. That takes room for two beats,
// since one more arrives in the clock in which the sink stalls.
Stream add_register_slice(Circuit& circuit, const std::string& name, const Stream& input,
                          const Expr& is_ready, const Expr& is_taken) {
  Section section{"Registers at the " + name, "A beat that arrives in a stall waits in the spare."};
  const Expr beat = circuit.add_wire(section, name + "_arriving", input.beat());
  const Expr shown = circuit.add_signal(name + "_q", beat.width);
  const Expr spare = circuit.add_signal(name + "_spare_q", beat.width);
  const Expr valid = circuit.add_signal(name + "_valid_q");
  const Expr moves = circuit.add_wire(section, name + "_moves", is_taken | !valid);
  section.banks = {
      {.enable = constant(1),
       .has_reset = true,
       .registers = {{valid.signal, input.valid | !(moves & is_ready)},
                     {is_ready.signal, moves | (is_ready & !input.valid), constant(1)}}},
      {.enable = moves, .registers = {{shown.signal, select(is_ready, beat, spare)}}},
      {.enable = is_ready, .registers = {{spare.signal, beat}}}};
  circuit.sections.push_back(std::move(section));
  return input.with_beat(shown, valid);
}

}  // namespace

Boundary::Boundary(Circuit& circuit, const CircuitOptions& options, bool has_input_buffer)
    : circuit_(circuit),
      options_(options),
      input_{circuit.port("s_axis_tdata"), circuit.port("s_axis_tkeep"),
             circuit.port("s_axis_tlast"), circuit.port("s_axis_tvalid")},
      is_taken_(options.register_output ? circuit.add_signal("output_ready_q")
                                        : circuit.port("m_axis_tready")) {
  for (const Sideband& sideband : options.sidebands()) {
    input_.sidebands.push_back(
        {sideband.name, circuit.port(fmt::format("s_axis_t{}", sideband.name))});
  }
  add_checks();
  if (options.pack && options.lanes == 1) {
    Section section{"Null beats", "They are taken and dropped, unless they end a frame."};
    input_.valid =
        circuit.add_wire(section, "dense_valid", input_.valid & (input_.keep | input_.last));
    circuit.sections.push_back(std::move(section));
  } else if (options.pack) {
    core_is_ready_ = circuit.add_signal("core_is_ready");
    Lockstep stages(circuit, "pack");
    const Stream dense = add_packer(stages, input_);
    latency_ = stages.stage_count();
    is_ready_ = stages.is_ready();
    input_ = stages.finish(dense, core_is_ready_);
  } else if (options.register_output && has_input_buffer) {
    core_is_ready_ = circuit.add_signal("core_is_ready");
    is_ready_ = circuit.add_signal("input_ready_q");
    latency_ = 1;
    input_ = add_register_slice(circuit, "input", input_, *is_ready_, core_is_ready_);
  }
}

bool Boundary::needs_skid_buffer() const {
  return !is_ready_ && (options_.register_ready || options_.register_output);
}

Expr Boundary::readiness_of(const Handshake& core) const {
  return options_.register_output && !is_ready_ ? core.advance : core.is_ready();
}

void Boundary::close(Expr core_is_ready, Stream output) {
  Section section{"Output"};
  if (is_ready_) {
    section.wires.push_back({core_is_ready_.signal, std::exchange(core_is_ready, *is_ready_)});
  }
  if (options_.register_output) {
    output =
        add_register_slice(circuit_, "output", output, is_taken_, circuit_.port("m_axis_tready"));
    ++latency_;
  } else if (!circuit_.reset.is_async) {
    // An asynchronous reset clears the valid bits at once, and must not be sampled as data.
    output.valid = output.valid & !circuit_.in_reset();
  }
  const auto drive = [&](const std::string& port, Expr value) {
    section.wires.push_back({circuit_.port(port).signal, std::move(value)});
  };
  const std::size_t padding = circuit_.port("m_axis_tdata").width - output.data.width;
  drive("s_axis_tready", std::move(core_is_ready));
  drive("m_axis_tvalid", output.valid);
  drive("m_axis_tlast", output.last);
  drive("m_axis_tdata", concat({output.data, constant(0, padding)}));
  for (const auto& [name, value] : output.sidebands) {
    drive(fmt::format("m_axis_t{}", name), value);
  }
  circuit_.sections.push_back(std::move(section));

  circuit_.summary.latency += latency_;
  circuit_.notes.insert(circuit_.notes.begin(),
                        options_.pack
                            ? "tlast ends a frame. Any beat may keep only its low lanes, or "
                              "none; the results are those of the same bytes sent densely."
                            : "tlast ends a frame. tkeep is all ones, except that a frame's "
                              "last beat may keep only its low lanes, or none.");
  if (!output.sidebands.empty()) {
    circuit_.notes.push_back(fmt::format(
        "An output beat has the sidebands of the input beat that holds its last byte; one "
        "that speaks of a whole frame, or has tlast, those of the beat with tlast.{} tid "
        "and tdest may not change within a frame.",
        options_.pack ? " Only these have a promised tuser." : ""));
  }
}

void Boundary::add_checks() {
  const std::vector<Expr> keeps = bits_of(input_.keep);
  if (!options_.pack) {
    const Expr is_full = keeps.back();
    circuit_.checks.push_back(
        {!(input_.last | is_full),
         "a partial beat in mid-frame loses matches; a matcher needs --pack for it"});
  }
  std::vector<Expr> holes;
  for (std::size_t lane = 1; lane < keeps.size(); ++lane) {
    holes.push_back(keeps[lane] & !keeps[lane - 1]);
  }
  if (!holes.empty()) {
    circuit_.checks.push_back({any_of(std::move(holes)),
                               "tkeep has a gap; even with --pack, only low lanes may be kept"});
  }
}

}  // namespace fsmith::circuit
