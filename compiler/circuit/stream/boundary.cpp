#include "circuit/stream/boundary.h"

#include <utility>

namespace fsmith::circuit {

Stream input_stream(const Circuit& circuit) {
  return {circuit.port("s_axis_tdata"), circuit.port("s_axis_tkeep"), circuit.port("s_axis_tlast"),
          circuit.port("s_axis_tvalid")};
}

void drive_outputs(Circuit& circuit, Expr input_ready, const Stream& output) {
  const Expr data = circuit.port("m_axis_tdata");
  // An asynchronous reset clears the valid bits at once, and must not be sampled as data.
  const Expr valid = circuit.reset.is_async ? output.valid : output.valid & !circuit.in_reset();
  circuit.sections.push_back(
      {.title = "Output",
       .wires = {
           {circuit.port("s_axis_tready").signal, std::move(input_ready)},
           {circuit.port("m_axis_tvalid").signal, valid},
           {circuit.port("m_axis_tlast").signal, output.last},
           {data.signal, concat({output.data, constant(0, data.width - output.data.width)})}}});
}

std::string framing_note() {
  return "tlast ends a frame. tkeep is all ones, except that a frame's last beat may keep only its "
         "low lanes, or none.";
}

}  // namespace fsmith::circuit
