#include <fmt/core.h>

#include <sstream>
#include <system_error>

#include "support/diagnostic.h"
#include "support/escape.h"
#include "support/files/files.h"
#include "support/files/staging.h"
#include "synth/flow/mapping.h"
#include "synth/flow/reports.h"
#include "synth/synthesize.h"

namespace fsmith::synth {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kModelFile = "cells_sim.v";
constexpr std::string_view kInclude = "`include \"";

// The first macro turns off default values of ports, which are SystemVerilog. The second leaves
// out ECP5's vendor cells, which Yosys never maps to.
constexpr std::string_view kModelSettings =
    "`timescale 1ps / 1ps\n"
    "`define NO_ICE40_DEFAULT_ASSIGNMENTS\n"
    "`define NO_INCLUDES\n";

// None of this changes a cell's function. Bits of a RAM with no initial value become the 0 that
// the part loads. Wires of one bit spare the simulators false loops through a vector.
constexpr std::string_view kExportCommands =
    "setundef -zero -params\n"
    "splitnets\n"
    "opt_clean -purge\n"
    "write_verilog -noattr netlist.v\n";

// `+/` is Yosys's name for its own data folder.
std::string copy_command(const Family& family, std::string_view file) {
  return fmt::format("write_file {0} +/{1}/{0}\n", file, family.library);
}

std::string read_modules(const fs::path& path) {
  std::error_code ignored;
  std::string text = fs::exists(path, ignored) ? read_file(path) : "";
  if (text.find("endmodule") == std::string::npos && !text.starts_with(kInclude)) {
    throw bad_report(kYosys.program, fmt::format("{} holds no module", path.filename().string()));
  }
  return text;
}

// From Yosys 0.59 on, ECP5's file of models only includes others.
std::string read_models(const fs::path& folder, const Family& family,
                        std::chrono::seconds time_limit) {
  constexpr std::string_view kEnding = "_sim.vh\"";
  std::string models = "\n";
  std::istringstream lines(read_modules(folder / kModelFile));
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with(kInclude) && line.ends_with(kEnding)) {
      const std::string file = line.substr(kInclude.size(), line.size() - kInclude.size() - 1);
      run_yosys(folder, copy_command(family, file), time_limit);
      line = read_modules(folder / file);
    }
    models += line + '\n';
  }
  return models;
}

// From the line that opens module `type` to its end; empty if there is none.
std::string_view definition_of(const std::string& type, std::string_view models) {
  for (const char follower : {' ', '(', '\n'}) {
    const std::size_t start = models.find("\nmodule " + type + follower);
    if (start != std::string_view::npos) {
      return models.substr(start, models.find("endmodule", start) - start);
    }
  }
  return {};
}

// Some cells are declared with their ports and delays alone. They would simulate, and give nothing.
// The others have a statement, or an instance of another cell.
bool has_model(const std::string& type, std::string_view models) {
  std::istringstream lines{std::string(definition_of(type, models))};
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line.substr(0, line.find("//")));
    for (std::string word; words >> word;) {
      word = word.substr(0, word.find_first_of("(@#"));
      const bool names_a_cell = !word.empty() && !definition_of(word, models).empty();
      if (word == "assign" || word == "always" || (names_a_cell && word != type)) {
        return true;
      }
    }
  }
  return false;
}

void check_modelled(const std::string& type, std::string_view models, const Target& target) {
  if (!has_model(type, models)) {
    throw Error(ExitStatus::BadInput,
                fmt::format("the netlist for {} holds the cell {}, which Yosys has no simulation "
                            "model for",
                            target.name, printable(type)),
                "use an iCE40 target, such as ice40-hx8k, whose block RAM has a model");
  }
}

}  // namespace

std::string gate_level_verilog(const std::string& module, std::string_view verilog,
                               const std::optional<fs::path>& origin, const Target& target,
                               std::chrono::seconds time_limit) {
  check_module_name(module);
  const ScratchFolder scratch;
  stage_design(scratch.path(), verilog, origin);
  const std::string script = mapping_script(module, target.family, origin.has_value()) +
                             std::string(kExportCommands) + copy_command(target.family, kModelFile);
  const Netlist netlist = map_design(scratch.path(), module, script, time_limit);

  const std::string models = read_models(scratch.path(), target.family, time_limit);
  for (const auto& cells : netlist.cells_by_type) {
    check_modelled(cells.first, models, target);
  }
  return fmt::format("{}{}\n{}", kModelSettings, models,
                     read_modules(scratch.path() / "netlist.v"));
}

}  // namespace fsmith::synth
