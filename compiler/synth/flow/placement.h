// Placing and routing a mapped module with nextpnr.
#pragma once

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "synth/flow/reports.h"
#include "synth/flow/target.h"

namespace fsmith::synth {

struct Placement {
  std::size_t cells = 0;  // The logic cells that the design packs into, with no harness.
  std::size_t cells_available = 0;
  std::size_t harness_cells = 0;  // What the registers on the ports added to `cells` when placed.
  double mhz = 0;                 // Covers the paths from and to the ports.
  std::optional<double> wanted_mhz;
  std::size_t bits_per_clock = 0;  // The width of the data input.

  [[nodiscard]] bool misses_timing() const { return wanted_mhz && mhz < *wanted_mhz; }
  [[nodiscard]] double gbps() const;
  [[nodiscard]] double gbps_per_1000_cells() const;
};

// The steps, which a kept project repeats. Packing NAME.json leaves packed-NAME.json. The harness
// script makes harness.json, with the very cells of design.json, from that and harness.v. Routing
// reads it and harness.pcf, and leaves routed.json.
std::vector<std::string> pack_arguments(const Target& target, const std::string& netlist);
std::string harness_script(const std::string& module);
std::string harness_constraints(std::optional<double> wanted_mhz);
std::vector<std::string> route_arguments(const Target& target, bool may_miss_timing);

// `folder` holds design.json, which `netlist` describes. A design that does not fit is an error
// with the status CheckFailed, which says by how much.
Placement place(const std::filesystem::path& folder, const std::string& module,
                const Netlist& netlist, const Target& target, std::optional<double> wanted_mhz,
                std::chrono::seconds time_limit);

// The top module that is placed: the design, with a register on each of its ports.
std::string harness_name(const std::string& module);

// The harness's Verilog. The port `clk` is the clock.
std::string timing_harness(const std::string& module, const std::vector<NetlistPort>& ports,
                           const Placer& placer);

}  // namespace fsmith::synth
