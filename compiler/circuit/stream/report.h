// From the machines' ends to the output beats.
#pragma once

#include <span>

#include "circuit/engines/machine.h"

namespace fsmith::circuit {

// Each sets the circuit's output, and returns the stage that it comes from.

Stage add_position_report(Pipeline& pipeline, const AcceptSignals& ends, std::size_t pattern_count);

// Every accept must hold either anywhere or only at the frame's end. `initial` are the accepts at
// offset 0.
Stage add_frame_report(Pipeline& pipeline, const AcceptSignals& ends,
                       std::span<const Accept> initial, std::size_t pattern_count);

}  // namespace fsmith::circuit
