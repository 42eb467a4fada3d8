// The netlist that `synth` measures, as Verilog that a simulator takes.
#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "synth/flow/target.h"

namespace fsmith::synth {

// One self-contained Verilog-2005 text: Yosys's models of the target's cells, then `module` mapped
// to them, with its name and ports. As in the part, flip-flops and RAMs that are given no initial
// value start at 0. A cell that Yosys has no model for is an error with the status BadInput.
// Includes are looked for beside the file `origin`.
std::string gate_level_verilog(const std::string& module, std::string_view verilog,
                               const std::optional<std::filesystem::path>& origin,
                               const Target& target, std::chrono::seconds time_limit);

}  // namespace fsmith::synth
