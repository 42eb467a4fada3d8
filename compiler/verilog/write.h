// A circuit as one self-contained Verilog-2005 module.
#pragma once

#include <string>
#include <vector>

#include "circuit/ir/circuit.h"

namespace fsmith::verilog {

// What the comment at the top says of the circuit's origin. Any text will do, but for `module`.
struct Header {
  std::string module;  // From `legal_module_name`.
  std::string options;
  std::vector<std::string> patterns;
};

std::string write_verilog(const circuit::Circuit& circuit, const Header& header);

}  // namespace fsmith::verilog
