// A circuit as one self-contained Verilog-2005 module.
#pragma once

#include <string>

#include "circuit/circuit.h"
#include "circuit/plain.h"
#include "verilog/header.h"

namespace fsmith {

// `module` must come from `legal_module_name`.
std::string write_verilog(const Circuit& circuit, const std::string& module, const Header& header);
std::string write_verilog(const PlainMachine& machine, const std::string& module,
                          const Header& header);

}  // namespace fsmith
