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

Boundary::Boundary(Circuit& circuit, const CircuitOptions& options, Core core)
    : circuit_(circuit),
      options_(options),
      input_{circuit.port("s_axis_tdata"), circuit.port("s_axis_tkeep"),
             circuit.port("s_axis_tlast"), circuit.port("s_axis_tvalid")},
      is_taken_(options.register_output ? circuit.add_signal("output_ready_q")
                                        : circuit.port("m_axis_tready")),
      core_(core) {
  for (const Sideband& sideband : options.sidebands()) {
    input_.sidebands.push_back(
        {sideband.name, circuit.port(fmt::format("s_axis_t{}", sideband.name))});
  }
  add_checks();
}

Handshake Boundary::open(Expr is_taken, bool wants_skid_buffer) {
  const bool has_input_buffer = core_ == Core::LexerWithBuffer;
  const bool has_packer = options_.pack && options_.lanes > 1;
  const bool needs_skid_buffer = has_packer || options_.register_ready || options_.register_output;
  Handshake core = open_handshake(circuit_, std::move(is_taken),
                                  wants_skid_buffer || (needs_skid_buffer && !has_input_buffer));
  if (has_packer) {
    Lockstep stages(circuit_, "pack");
    const Stream dense = add_packer(stages, input_);
    latency_ = stages.stage_count();
    is_ready_ = options_.register_output ? stages.first_enable() : stages.is_ready();
    input_ = stages.finish(dense, core);
  } else if (!has_input_buffer) {
    is_ready_ = options_.register_output ? core.advance : core.is_ready();
  } else if (options_.register_output) {
    buffer_has_space_ = circuit_.add_signal("core_is_ready");
    is_ready_ = circuit_.add_signal("input_ready_q");
    latency_ = 1;
    input_ = add_register_slice(circuit_, "input", input_, *is_ready_, *buffer_has_space_);
  }
  if (options_.pack && !has_packer) {
    Section section{"Null beats", "They are taken and dropped, unless they end a frame."};
    input_.valid =
        circuit_.add_wire(section, "dense_valid", input_.valid & (input_.keep | input_.last));
    circuit_.sections.push_back(std::move(section));
  }
  return core;
}

void Boundary::close(Stream output, const std::optional<Expr>& has_space) {
  Section section{"Output"};
  if (buffer_has_space_) {
    section.wires.push_back({buffer_has_space_->signal, has_space.value()});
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
  drive("s_axis_tready", is_ready_ ? *is_ready_ : has_space.value());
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
    circuit_.checks.push_back(
        {!(input_.last | keeps.back()),
         core_ != Core::Matcher
             ? "only a frame's last beat may be null"
             : "a partial beat in mid-frame loses matches; compile with --pack"});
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
