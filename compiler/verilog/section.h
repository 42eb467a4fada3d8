// One section of a circuit as Verilog text.
#pragma once

#include <string>

#include "circuit/circuit.h"
#include "verilog/expression.h"

namespace fsmith {

// The title, the registers' declarations, the wires, and a process for each bank, with no final
// newline. Empty if the section holds nothing.
std::string write_section(const Section& section, const ExpressionWriter& writer, ResetStyle style);

}  // namespace fsmith
