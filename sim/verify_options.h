// The table of the options that `verify` adds to the compiler's. A row gives a flag and a manifest
// key, so the rule of order in driver/options/option_table.h holds here too.
#pragma once

#include "sim/verify.h"
#include "support/option.h"

namespace fsmith::sim {

// What is simulated, and by what.
Options simulation_options(VerifyOptions& options);

// How the frames and stalls are made.
Options stimulus_options(VerifyOptions& options);

Option tool_timeout_option(std::chrono::seconds& limit);

}  // namespace fsmith::sim
