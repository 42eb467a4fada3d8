// Runs a report's cases side by side, and shows how far they are.
#pragma once

#include <vector>

#include "sim/regress/case_run.h"

namespace fsmith::sim {

// Those that this process may use, which a scheduler may have narrowed.
std::size_t count_usable_cores();

// Fills in `results`, whose indexes say what to run. After a stop signal the rest stay unfinished.
void run_cases(const Manifest& manifest, const CaseOptions& options, std::size_t jobs,
               std::vector<CaseResult>& results);

}  // namespace fsmith::sim
