// Memories as Verilog text: the array and its ports, with no final newline.
#pragma once

#include <string>

#include "circuit/ir/circuit.h"
#include "verilog/expression.h"

namespace fsmith::verilog {

std::string write_rom(const circuit::Rom& rom, const ExpressionWriter& writer);
std::string write_ram(const circuit::Ram& ram, const ExpressionWriter& writer);

}  // namespace fsmith::verilog
