// The passes that take whole circuits.
#pragma once

#include <utility>
#include <vector>

#include "circuit/ir/circuit.h"
#include "circuit/ir/recipe.h"

namespace fsmith::circuit {

// Builds each plan, and keeps the one that promises the most throughput for its area.
std::pair<Plan, Circuit> best_circuit(const Recipe& recipe, std::vector<Plan> plans);

// Makes a long chain of like states one vector, for the reader's sake. The logic stays the same.
void gather_vectors(Circuit& circuit);

}  // namespace fsmith::circuit
