// The facts about a circuit that its users need.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "automata/ids.h"
#include "circuit/options/options.h"

namespace fsmith::circuit {

// One state machine of a circuit.
struct MachineSummary {
  Encoding encoding = Encoding::Binary;
  std::vector<PatternId> patterns;
  std::size_t states = 0;
  std::size_t counters = 0;  // Each of these states stands for a chain.
};

struct CircuitSummary {
  std::vector<MachineSummary> machines;
  std::size_t latency = 0;    // Clocks from an input beat to its output beat, without stalls.
  std::size_t lookahead = 0;  // Bytes that a result may wait for.
  std::size_t backup = 0;     // Bytes that a lexer can go back.

  // The machines' encoding, or "mixed".
  [[nodiscard]] std::string_view encoding_name() const;
  // As in "binary (12 states)".
  [[nodiscard]] std::string describe_machines() const;
};

}  // namespace fsmith::circuit
