// The folder that `verify --keep` leaves.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>

#include "sim/check/checker.h"
#include "sim/check/shrink.h"
#include "support/files/outputs.h"

namespace fsmith::sim {

// The frames as `--hex` reads them.
std::string hex_lines(std::span<const std::string> frames);

// Makes the folder. This comes before the build, so that the sources are there if that fails.
OutputFolder keep_sources(const Rtl& rtl, const std::optional<Rtl>& netlist,
                          const BeatFormat& format, const std::filesystem::path& folder,
                          Outputs outputs);

// The waveform and the Verilog testbench's vectors. They show the counterexample if there is
// one.
void keep_run(Checker& checker, const FrameList& frames, const std::optional<Finding>& finding,
              const std::optional<Counterexample>& small, OutputFolder& folder);

}  // namespace fsmith::sim
