// The area and clock rate of a Verilog module, from Yosys and nextpnr.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "synth/target.h"

namespace fsmith {

struct Placement {
  std::size_t cells = 0;  // The logic cells that the design packs into, with no harness.
  std::size_t cells_available = 0;
  std::size_t harness_cells = 0;  // What the registers on the ports added to `cells` when placed.
  double mhz = 0;                 // Covers the paths from and to the ports.
};

// The counts are the design's own.
struct Synthesis {
  std::size_t luts = 0;
  std::size_t flip_flops = 0;
  std::size_t brams = 0;
  std::optional<Placement> placement;  // If the target has a placer.
};

// `module` is clocked by its port `clk`. A design that does not fit is an error with the status
// CheckFailed, which says by how much.
Synthesis synthesize(const std::string& module, std::string_view verilog, const Target& target);

}  // namespace fsmith
