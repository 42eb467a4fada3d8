// A read-only memory as Verilog text that synthesis maps to block RAM.
#pragma once

#include <string>

#include "circuit/circuit.h"
#include "verilog/expression.h"

namespace fsmith {

// The array, its read port and its contents, with no final newline.
std::string write_rom(const Rom& rom, const ExpressionWriter& writer);

}  // namespace fsmith
