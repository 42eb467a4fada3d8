// The whole compiler in one function: a source and options in, Verilog out.
#pragma once

#include <string>

#include "circuit/ir/recipe.h"
#include "driver/dump.h"
#include "formats/common/source.h"
#include "support/diagnostic.h"
#include "verilog/write.h"

namespace fsmith::driver {

struct Design {
  std::string module;
  std::string verilog;
  circuit::CircuitSummary summary;
};

// Those of the design, which are known without building it.
circuit::Ports ports_of(const formats::Source& source, const circuit::CircuitOptions& options);

// `name` is made a legal module name. `dump`, if given, gets what each pass gives.
Design compile(const formats::Source& source, const circuit::CircuitOptions& options,
               const std::string& name, Diagnostics& diagnostics, DumpFiles* dump = nullptr);

struct Compiled {
  circuit::Circuit circuit;
  std::string verilog;
};

// The list of passes, from an NFA to Verilog text.
Compiled run_passes(circuit::Recipe& recipe, const verilog::Header& header, const Dump& dump = {});

}  // namespace fsmith::driver
