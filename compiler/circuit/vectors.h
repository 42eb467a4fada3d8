// The pass that makes a long chain of like states one vector, for the reader's sake.
#pragma once

#include "circuit/ir/circuit.h"

namespace fsmith::circuit {

// The logic stays the same, bit for bit.
void gather_vectors(Circuit& circuit);

}  // namespace fsmith::circuit
