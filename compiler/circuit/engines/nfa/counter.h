// The circuit of a counted repeat.
#pragma once

#include <string>

#include "circuit/engines/nfa/repeats.h"
#include "circuit/pipeline/pipeline.h"

namespace fsmith::circuit {

// Adds the counter's registers to `bank`, and returns the next value of `state`.
Expr add_counter(Pipeline& pipeline, RegisterBank& bank, const Repeat& repeat, const Expr& head,
                 const Expr& state, const std::string& name);

}  // namespace fsmith::circuit
