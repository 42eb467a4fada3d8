#include "circuit/pipeline/handshake.h"

#include <algorithm>
#include <utility>

namespace fsmith::circuit {

Expr Handshake::is_ready() const {
  return skid ? !skid->is_full : advance;
}

Expr Handshake::will_advance() const {
  return is_taken | !(skid.value().is_offered | skid.value().is_full);
}

Handshake open_handshake(Circuit& circuit, Expr is_taken, bool has_skid_buffer) {
  Handshake handshake{circuit.add_signal("advance", 1, "all stages move"), std::move(is_taken)};
  if (has_skid_buffer) {
    handshake.skid = {circuit.add_signal("skid_full_q", 1,
                                         "!advance, for the logic: `advance` feeds the enables"),
                      circuit.add_signal("result_valid", 1, "the last stage holds a beat")};
  }
  return handshake;
}

Stream close_handshake(Circuit& circuit, const Handshake& handshake, const Stream& result) {
  if (!handshake.skid) {
    Section section{"Stalls", "All stages move together, whenever the output can take a beat."};
    section.wires = {{handshake.advance.signal, handshake.is_taken | !result.valid}};
    circuit.sections.push_back(std::move(section));
    return result;
  }
  const bool is_second = std::ranges::count(circuit.sections, "Skid buffer", &Section::title) > 0;
  Section section{
      is_second ? "Skid buffer at the output" : "Skid buffer",
      "It catches the beat that is not taken, and the stages before it stop a clock later."};
  const auto& [is_full, is_offered] = *handshake.skid;
  section.wires = {{is_offered.signal, result.valid}};
  const Expr beat = circuit.add_wire(section, "result", result.beat());
  const Expr caught = circuit.add_signal("skid_q", beat.width);
  const Expr shown = circuit.add_wire(section, "shown", select(is_full, caught, beat));
  const Expr valid = is_offered | is_full;
  section.banks = {
      {.enable = constant(1),
       .has_reset = true,
       .registers = {{is_full.signal, valid & !handshake.is_taken},
                     {handshake.advance.signal, (!valid) | handshake.is_taken, constant(1)}}},
      {.enable = handshake.advance, .registers = {{caught.signal, beat}}}};
  circuit.sections.push_back(std::move(section));
  return result.with_beat(shown, valid);
}

}  // namespace fsmith::circuit
