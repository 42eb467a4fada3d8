// The area and clock rate of a Verilog module, from Yosys and nextpnr.
#pragma once

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "support/files/outputs.h"
#include "support/limits.h"
#include "synth/flow/placement.h"
#include "synth/flow/target.h"

namespace fsmith::synth {

struct SynthOptions {
  std::optional<double> wanted_mhz;
  std::optional<std::filesystem::path> keep;  // The folder for a project.
  std::chrono::seconds time_limit = kToolTimeLimit;
  Outputs outputs;
};

// The counts are the design's own.
struct Synthesis {
  std::size_t luts = 0;
  std::size_t flip_flops = 0;
  std::size_t brams = 0;
  std::map<std::string, std::size_t> cell_types;
  std::optional<Placement> placement;  // If the target has a placer.
};

// A clock rate as a user writes it, such as "62.5".
double parse_mhz(std::string_view text);

// Refuses what the target cannot do, and a missing tool, before minutes are spent.
void check_flow(const Target& target, const SynthOptions& options);

// `module` is clocked by its port `clk`. A design that does not fit is an error with the status
// CheckFailed, which says by how much. Missed timing is not: the figures are still of use.
Synthesis synthesize(const std::string& module, std::string_view verilog, const Target& target,
                     const SynthOptions& options = {});

// Makes missed timing an error with the status CheckFailed.
void check_timing(const Synthesis& synthesis);

// The netlist that `synth` measures, as Verilog that a simulator takes.
// One self-contained Verilog-2005 text: Yosys's models of the target's cells, then `module` mapped
// to them, with its name and ports. As in the part, flip-flops and RAMs that are given no initial
// value start at 0. A cell that Yosys has no model for is an error with the status BadInput.
// Includes are looked for beside the file `origin`.
std::string gate_level_verilog(const std::string& module, std::string_view verilog,
                               const std::optional<std::filesystem::path>& origin,
                               const Target& target, std::chrono::seconds time_limit);

}  // namespace fsmith::synth
