// A circuit as one self-contained Verilog-2005 module.
#pragma once

#include <string>

#include "circuit/engines/plain.h"
#include "circuit/ir/circuit.h"
#include "verilog/header.h"

namespace fsmith::verilog {

// `module` must come from `legal_module_name`.
std::string write_verilog(const circuit::Circuit& circuit, const std::string& module,
                          const Header& header);
std::string write_verilog(const circuit::PlainMachine& machine, const std::string& module,
                          const Header& header);

}  // namespace fsmith::verilog
