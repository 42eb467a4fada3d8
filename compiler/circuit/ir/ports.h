// The ports of each kind of module: for the circuit, and for all that connects to it.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "circuit/options/options.h"

namespace fsmith::circuit {

enum class Direction : std::uint8_t { Input, Output, InOut };

struct Port {
  std::string name;
  Direction direction = Direction::Input;
  std::size_t width = 1;
  bool is_vector = false;  // It has a range even if it is one bit wide.
  std::string comment;
  std::string attributes;  // For vendors' tools.
};

using Ports = std::vector<Port>;

// `buses` are those that it clocks, as in "s_axis:m_axis".
Port clock_port(ResetStyle reset, std::string_view buses);
Port reset_port(ResetStyle style);

// m_axis_tdata is `result_bits`, padded to whole bytes.
Ports stream_ports(const CircuitOptions& options, std::size_t result_bits);

}  // namespace fsmith::circuit
