// A design and the testbench, built into one program with Verilator.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "sim/beats.h"
#include "sim/recording.h"
#include "sim/rtl.h"
#include "sim/script.h"
#include "support/files.h"

namespace fsmith {

struct BuildOptions {
  bool optimizes = false;  // Pays off only for long simulations.
  bool traces = false;     // Needed for waveforms.
};

// Writes the Verilog and the testbench's sources into a folder that exists.
void write_simulation_sources(const Rtl& rtl, const BeatFormat& format,
                              const std::filesystem::path& folder);

class Simulator {
 public:
  Simulator(const Rtl& rtl, const BeatFormat& format, const BuildOptions& options = {});

  [[nodiscard]] Recording run(const Script& script) const;

  // The last few thousand clocks of the run, as VCD text. None after a breakdown.
  [[nodiscard]] std::optional<std::string> waveform(const Script& script) const;

 private:
  [[nodiscard]] Recording run(const Script& script, const std::vector<std::string>& more) const;

  ScratchFolder folder_;
};

}  // namespace fsmith
