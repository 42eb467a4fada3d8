// What a design did in one run of the testbench.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "sim/model/beats.h"
#include "sim/testbench/protocol.h"

namespace fsmith::sim {

struct Recording {
  std::vector<OutputBeats> episodes;  // As many as began.
  testbench::Event end;
  // Why the simulator could not finish a clock, if it could not. All else is then empty.
  std::optional<std::string> breakdown;
};

// Anything but a whole list of events is an error of the tool, never a result.
Recording read_recording(const std::function<std::optional<testbench::Event>()>& next_event);

}  // namespace fsmith::sim
