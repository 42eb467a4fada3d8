// A matcher on AXI4-Stream: look-ahead, the machines and the report, between its ports.
#pragma once

#include "circuit/ir/recipe.h"

namespace fsmith::circuit {

Ports matcher_ports(std::size_t patterns, const CircuitOptions& options);

// The plan's machines together do what `nfa` does.
Circuit build_matcher(const Nfa& nfa, const Plan& plan, const CircuitOptions& options);

}  // namespace fsmith::circuit
