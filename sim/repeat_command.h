// The shell command that repeats a failure.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/shrink.h"

namespace fsmith {

// `arguments` is the command as it was typed. A counterexample that is short enough to paste takes
// the place of its frames.
std::string repeat_command(const std::vector<std::string>& arguments,
                           const std::optional<Counterexample>& small);

}  // namespace fsmith
