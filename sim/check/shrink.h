// Finds a short input on which a failing design still fails, by simulating it again.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "sim/check/checker.h"

namespace fsmith::sim {

// Frames that fail when they are the only ones given, with the same seed.
struct Counterexample {
  std::vector<std::string> frames;
  Finding finding;
};

// None if the frames near the failure pass by themselves.
std::optional<Counterexample> shrink(Checker& checker, const FrameList& frames,
                                     const Failure& failure);

}  // namespace fsmith::sim
