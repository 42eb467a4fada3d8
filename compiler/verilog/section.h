// A circuit's sections as Verilog text.
#pragma once

#include <string>
#include <vector>

#include "circuit/ir/circuit.h"
#include "verilog/expression.h"

namespace fsmith::verilog {

// Each has no final newline. Empty ones are left out.
std::vector<std::string> write_sections(const circuit::Circuit& circuit,
                                        const ExpressionWriter& writer);

// Memories as Verilog text: the array and its ports, with no final newline.
std::string write_rom(const circuit::Rom& rom, const ExpressionWriter& writer);
std::string write_ram(const circuit::Ram& ram, const ExpressionWriter& writer);

}  // namespace fsmith::verilog
