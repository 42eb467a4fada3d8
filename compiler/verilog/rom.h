// A read-only memory as Verilog text that synthesis maps to block RAM.
#pragma once

#include <string>

#include "circuit/ir/circuit.h"
#include "verilog/expression.h"

namespace fsmith::verilog {

// The array, its read port and its contents, with no final newline.
std::string write_rom(const circuit::Rom& rom, const ExpressionWriter& writer);

}  // namespace fsmith::verilog
