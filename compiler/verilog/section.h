// One section of a circuit as Verilog text.
#pragma once

#include <string>

#include "circuit/ir/circuit.h"
#include "verilog/expression.h"

namespace fsmith::verilog {

// The title, the registers' declarations, the wires, and a process for each bank, with no final
// newline. Empty if the section holds nothing.
std::string write_section(const circuit::Section& section, const ExpressionWriter& writer,
                          circuit::ResetStyle style);

}  // namespace fsmith::verilog
