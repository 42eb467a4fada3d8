// The whole compiler in one function: a source and options in, Verilog out.
#pragma once

#include <string>

#include "circuit/ir/summary.h"
#include "circuit/options/options.h"
#include "formats/common/source.h"
#include "support/diagnostic.h"

namespace fsmith::driver {

struct Design {
  std::string module;
  std::string verilog;
  circuit::CircuitSummary summary;
};

// `name` is made a legal module name.
Design compile(const formats::Source& source, const circuit::CircuitOptions& options,
               const std::string& name, Diagnostics& diagnostics);

}  // namespace fsmith::driver
