// A circuit as one self-contained Verilog-2005 module.
#pragma once

#include <string>
#include <vector>

#include "automata/nfa.h"
#include "circuit/circuit.h"
#include "circuit/options.h"

namespace fsmith {

// What the comment at the top of the file says about the circuit's origin.
struct Header {
  Mode mode = Mode::Search;
  CircuitOptions options;
  std::vector<std::string> patterns;  // Any text for each.
};

// `module` must come from `legal_module_name`.
std::string write_verilog(const Circuit& circuit, const std::string& module, const Header& header);

}  // namespace fsmith
