// Keeps users' text inert in identifiers and comments.
#pragma once

#include <string>
#include <string_view>

#include "circuit/ir/circuit.h"

namespace fsmith::verilog {

// An identifier near `wanted` that is no keyword and no name that every such module has.
std::string legal_module_name(std::string_view wanted);

using SignalNames = IdVector<circuit::SignalId, std::string>;

// The signals' names, cut short if they are long, and numbered where they would clash with each
// other or with the module.
SignalNames unique_names(const circuit::Circuit& circuit, const std::string& module);

// `text` as the rest of a line comment: printable ASCII in which no tool finds a directive.
std::string inert_comment(std::string_view text);

}  // namespace fsmith::verilog
