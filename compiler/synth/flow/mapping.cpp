#include "synth/flow/mapping.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "support/diagnostic.h"
#include "support/escape.h"
#include "support/files/staging.h"

namespace fsmith::synth {

void check_module_name(const std::string& module) {
  const auto is_legal = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_' || c == '$';
  };
  if (module.empty() || module.front() == '$' || !std::ranges::all_of(module, is_legal)) {
    throw Error(ExitStatus::BadInput,
                fmt::format("'{}' is not a plain Verilog name", printable(module)),
                "name the module with letters, digits and underscores");
  }
}

std::string mapping_script(const std::string& module, const Family& family, bool has_includes) {
  // The pass's last step only renames and checks cells, and is slow on large designs.
  return fmt::format(
      "read_verilog {}design.v\n"
      "{} -top {} -run :check\n"
      "{}"
      "blackbox =A:whitebox\n",
      has_includes ? fmt::format("-I{} ", kIncludeFolder) : "", family.synth_pass, module,
      kDropScopes);
}

void run_yosys(const std::filesystem::path& folder, const std::string& script,
               std::chrono::seconds time_limit) {
  write_file(folder / "script.ys", script);
  run_tool({kYosys, {"-q", "-s", "script.ys"}, folder, time_limit});
}

Netlist map_design(const std::filesystem::path& folder, const std::string& module,
                   const std::string& script, std::chrono::seconds time_limit) {
  // Yosys does not notice a full disk. JSON that is cut short cannot be read, so it comes last.
  run_yosys(folder, script + "write_json design.json\n", time_limit);
  return read_netlist(folder / "design.json", module);
}

}  // namespace fsmith::synth
