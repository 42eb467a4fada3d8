// The passes that take whole circuits.
#pragma once

#include <utility>
#include <vector>

#include "circuit/ir/circuit.h"
#include "circuit/ir/recipe.h"

namespace fsmith::circuit {

// A circuit's size and speed on an FPGA of four-input LUTs, guessed without running a tool.
struct Estimate {
  double cells = 0;
  double megahertz = 0;

  [[nodiscard]] double merit() const { return megahertz / cells; }
};

// Good for comparing two circuits, not as a figure. Block RAM is not counted.
Estimate estimate(const Circuit& circuit);

// Builds each plan, and keeps the one of most merit.
std::pair<Plan, Circuit> best_circuit(const Recipe& recipe, std::vector<Plan> plans);

// The pass that makes a long chain of like states one vector, for the reader's sake.
// The logic stays the same, bit for bit.
void gather_vectors(Circuit& circuit);

}  // namespace fsmith::circuit
