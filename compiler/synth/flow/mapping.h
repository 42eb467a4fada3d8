// Mapping a module to a family's cells with Yosys. Scripts name only files of their own folder, by
// fixed names, so no path needs quoting.
#pragma once

#include <chrono>
#include <filesystem>
#include <string>
#include <string_view>

#include "support/process/process.h"
#include "synth/flow/reports.h"
#include "synth/flow/target.h"

namespace fsmith::synth {

inline constexpr Tool kYosys{"yosys", "yosys"};

// Follows whatever flattens. Newer Yosys leaves these cells for the modules that were, and nextpnr
// before 0.7 tries to place them.
inline constexpr std::string_view kDropScopes = "delete t:$scopeinfo\n";

// Refuses a name that a Yosys or Tcl script could take for more than a name.
void check_module_name(const std::string& module);

// Reads design.v, and looks for its includes in kIncludeFolder, if `has_includes`.
std::string mapping_script(const std::string& module, const Family& family,
                           bool has_includes = false);

void run_yosys(const std::filesystem::path& folder, const std::string& script,
               std::chrono::seconds time_limit);

// Runs `script`, which begins with a mapping script, and leaves design.json.
Netlist map_design(const std::filesystem::path& folder, const std::string& module,
                   const std::string& script, std::chrono::seconds time_limit);

}  // namespace fsmith::synth
