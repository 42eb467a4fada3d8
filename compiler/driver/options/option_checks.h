// Which circuit options go together, and with which sources.
#pragma once

#include "circuit/options/options.h"
#include "formats/common/source.h"

namespace fsmith::driver {

// Refuses options and patterns that the chosen interface cannot serve.
void check_interface(const formats::Source& source, const circuit::CircuitOptions& options);

}  // namespace fsmith::driver
