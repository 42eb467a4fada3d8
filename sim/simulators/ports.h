// Checks that a module has the ports that a source and its options call for.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "sim/model/beats.h"
#include "sim/simulators/rtl.h"

namespace fsmith::sim {

using circuit::Direction;

struct PortShape {
  Direction direction = Direction::Input;
  std::size_t bits = 1;

  bool operator==(const PortShape&) const = default;
};

using PortShapes = std::map<std::string, PortShape>;

// `declared` is what a simulator found in `rtl`. The error lists every port that does not fit.
void check_ports(PortShapes declared, const BeatFormat& format, const Rtl& rtl);

}  // namespace fsmith::sim
