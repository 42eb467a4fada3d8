// A circuit's sections as Verilog text.
#pragma once

#include <string>

#include "circuit/ir/circuit.h"
#include "verilog/expression.h"

namespace fsmith::verilog {

// For a process that has a reset.
TemplateFields reset_fields(const circuit::Circuit& circuit, const ExpressionWriter& writer);

void append_sections(const circuit::Circuit& circuit, const ExpressionWriter& writer,
                     std::string& text);

// Memories as Verilog text: the array and its ports, with no final newline.
std::string write_rom(const circuit::Rom& rom, const ExpressionWriter& writer);
std::string write_ram(const circuit::Ram& ram, const ExpressionWriter& writer);

}  // namespace fsmith::verilog
