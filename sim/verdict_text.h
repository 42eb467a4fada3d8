// A verdict in words, and the command that repeats a failure.
#pragma once

#include <string>
#include <vector>

#include "formats/source.h"
#include "sim/verify.h"

namespace fsmith {

// The words of the command that was run.
struct CommandWords {
  std::vector<std::string> design;  // All that are needed to build the same design again.
  std::vector<std::string> frames;  // Those that chose the frames.
};

// A line for a POSIX shell. It sends the shrunk input if there is one.
std::string repeat_command(const Verdict& verdict, const CommandWords& command);

std::string describe(const Verdict& verdict, const Source& source, const CommandWords& command);

}  // namespace fsmith
