// A circuit's size and speed on an FPGA of four-input LUTs, guessed without running a tool.
#pragma once

#include <utility>
#include <vector>

#include "circuit/ir/recipe.h"

namespace fsmith::circuit {

struct Estimate {
  double cells = 0;
  double megahertz = 0;

  [[nodiscard]] double merit() const { return megahertz / cells; }
};

// Good for comparing two circuits, not as a figure. Block RAM is not counted.
Estimate estimate(const Circuit& circuit);

// Builds each plan, and keeps the one of most merit.
std::pair<Plan, Circuit> best_circuit(const Recipe& recipe, std::vector<Plan> plans);

}  // namespace fsmith::circuit
