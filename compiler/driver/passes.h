// The list of passes, from an NFA to Verilog text.
#pragma once

#include <string>

#include "circuit/ir/recipe.h"
#include "driver/dump.h"
#include "verilog/write.h"

namespace fsmith::driver {

struct Compiled {
  circuit::Circuit circuit;
  std::string verilog;
};

Compiled run_passes(circuit::Recipe& recipe, const verilog::Header& header, const Dump& dump = {});

}  // namespace fsmith::driver
