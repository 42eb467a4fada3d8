// Checks that a module has the ports that a source and its options call for.
#pragma once

#include <string_view>

#include "sim/beats.h"

namespace fsmith {

// `model_header` is the C++ header that Verilator wrote for the module in `file`. The error lists
// every port that does not fit.
void check_ports(std::string_view model_header, const BeatFormat& format, std::string_view file);

}  // namespace fsmith
