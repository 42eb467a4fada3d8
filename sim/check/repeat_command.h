// The shell command that repeats a failure.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/check/shrink.h"

namespace fsmith::sim {

struct TypedCommand {
  std::vector<std::string> words;    // The program's name first.
  std::vector<std::string> toggles;  // The names of its flags that take no value.
};

// The words as a command to paste into a POSIX shell.
std::string shell_line(const std::vector<std::string>& words);

// A counterexample that is short enough to paste takes the place of the command's frames.
std::string repeat_command(const TypedCommand& typed, const std::optional<Counterexample>& small);

}  // namespace fsmith::sim
