// What all skeletons share: the comment at the top of the file, and the reset.
#pragma once

#include <string>
#include <vector>

#include "circuit/ir/summary.h"
#include "circuit/options/options.h"
#include "support/template.h"

namespace fsmith::verilog {

// What the comment says about the circuit's origin.
struct Header {
  std::string recorded_options;
  circuit::CircuitOptions options;
  std::vector<std::string> patterns;  // Any text for each.
  bool is_lexer = false;
};

TemplateFields reset_fields(circuit::ResetStyle style);

// With the reset's fields.
TemplateData header_data(const std::string& module, const Header& header,
                         const circuit::CircuitSummary& summary);

// Adds a field for each port's range, and `no_range`, all padded to one width.
void add_port_ranges(TemplateData& data, const std::map<std::string, std::size_t>& widths);

}  // namespace fsmith::verilog
