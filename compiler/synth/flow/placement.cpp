#include "synth/flow/placement.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <sstream>
#include <utility>

#include "support/diagnostic.h"
#include "support/escape.h"
#include "support/files/files.h"
#include "support/process/process.h"
#include "support/template.h"
#include "synth/flow/mapping.h"

namespace fsmith::synth {
namespace {

namespace fs = std::filesystem;

// What nextpnr aims at when it is told nothing.
constexpr double kPlacerDefaultMhz = 12;
constexpr std::string_view kHowToShrink = "try another --encoding, or split the patterns";

// What nextpnr says when there are enough cells but no legal way to use them.
constexpr std::array<std::string_view, 6> kDoesNotFitMessages{
    "Unable to find legal placement", "Unable to place cell",  "failed to place",
    "Failed to expand region",        "Placing design failed", "Routing design failed"};

std::vector<std::string> for_part(const Target& target, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), target.part_arguments.begin(), target.part_arguments.end());
  arguments.emplace_back("--quiet");
  return arguments;
}

Error does_not_fit(const Target& target, std::string_view reason) {
  return {ExitStatus::CheckFailed,
          fmt::format("the design does not fit {}: {}", target.name, reason),
          std::string(kHowToShrink)};
}

void check_fit(const Target& target, const Utilization& needs, std::string_view subject) {
  std::string excess;
  for (const auto& [usage, noun] :
       {std::pair{needs.logic_cells, "logic cell"}, std::pair{needs.block_rams, "block RAM"}}) {
    if (usage.used > usage.available) {
      excess +=
          fmt::format("{}{}, {} more than the part's {}", excess.empty() ? "" : ", and ",
                      counted(usage.used, noun), usage.used - usage.available, usage.available);
    }
  }
  if (!excess.empty()) {
    throw does_not_fit(target, fmt::format("{} needs {}", subject, excess));
  }
}

// A placer that was stopped has given no verdict on the design, whatever it said before.
bool does_not_fit(const ProcessResult& result) {
  const bool was_killed = result.status > 128 && result.status < 255;
  const auto was_said = [&](std::string_view message) {
    return result.output.find(message) != std::string::npos;
  };
  // No part has room for one of Yosys's own cells, whose types begin with $.
  return !result.timed_out && !was_killed && !was_said("type '$") &&
         std::ranges::any_of(kDoesNotFitMessages, was_said);
}

// The first line that gives a cause.
std::string placers_error(const std::string& output) {
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);) {
    const auto is_said = [&](std::string_view words) {
      return line.find(words) != std::string::npos;
    };
    if (line.starts_with("ERROR") || std::ranges::any_of(kDoesNotFitMessages, is_said)) {
      return printable(line);
    }
  }
  return "";
}

struct PlacerRuns {
  const fs::path& folder;
  const Target& target;
  const Placer& placer;
  std::chrono::seconds time_limit;

  [[nodiscard]] Utilization pack(const std::string& netlist) const {
    run_tool({placer.tool, pack_arguments(target, netlist), folder, time_limit});
    return read_utilization(folder / ("packed-" + netlist), placer);
  }

  [[nodiscard]] double route(const Occupancy& cells) const {
    const ProcessResult result =
        run_process({placer.tool, route_arguments(target, true), folder, time_limit});
    if (result.succeeded()) {
      return read_fmax(folder / "routed.json", placer);
    }
    if (does_not_fit(result)) {
      throw does_not_fit(target,
                         fmt::format("with registers on its ports it takes {} of {} logic "
                                     "cells, but {} found no way to place and route them: {}",
                                     cells.used, cells.available, placer.tool.program,
                                     placers_error(result.output)));
    }
    throw_tool_failure(placer.tool, result);
  }
};

std::size_t data_width(const Netlist& netlist) {
  for (const NetlistPort& port : netlist.ports) {
    if (port.name == "s_axis_tdata" || port.name == "symbol") {
      return port.width;
    }
  }
  return 0;
}

}  // namespace

double Placement::gbps() const {
  return mhz * static_cast<double>(bits_per_clock) / 1000;
}

double Placement::gbps_per_1000_cells() const {
  return gbps() * 1000 / static_cast<double>(std::max<std::size_t>(cells, 1));
}

std::vector<std::string> pack_arguments(const Target& target, const std::string& netlist) {
  return for_part(target, {"--json", netlist, "--pack-only", "--report", "packed-" + netlist});
}

std::string harness_script(const std::string& module) {
  return fmt::format(
      "read_json design.json\n"
      "read_verilog harness.v\n"
      "hierarchy -top {}\n"
      "flatten\n"
      "{}"
      "write_json harness.json\n",
      harness_name(module), kDropScopes);
}

std::string harness_constraints(std::optional<double> wanted_mhz) {
  return fill_template(
      "harness.pcf",
      {.fields = {{"mhz", fmt::format("{}", wanted_mhz.value_or(kPlacerDefaultMhz))}}});
}

std::vector<std::string> route_arguments(const Target& target, bool may_miss_timing) {
  std::vector<std::string> arguments{"--json", "harness.json", "--seed", "1"};
  arguments.insert(arguments.end(), {"--pcf", "harness.pcf", "--pcf-allow-unconstrained"});
  arguments.insert(arguments.end(), {"--report", "routed.json"});
  if (may_miss_timing) {
    arguments.emplace_back("--timing-allow-fail");
  }
  return for_part(target, std::move(arguments));
}

Placement place(const fs::path& folder, const std::string& module, const Netlist& netlist,
                const Target& target, std::optional<double> wanted_mhz,
                std::chrono::seconds time_limit) {
  const PlacerRuns runs{folder, target, target.family.placer.value(), time_limit};
  const Utilization alone = runs.pack("design.json");
  check_fit(target, alone, "it");

  write_file(folder / "harness.v", timing_harness(module, netlist.ports, runs.placer));
  write_file(folder / "harness.pcf", harness_constraints(wanted_mhz));
  run_yosys(folder, harness_script(module), time_limit);
  const Utilization harnessed = runs.pack("harness.json");
  check_fit(target, harnessed, "with registers on its ports it");

  const std::size_t cells = alone.logic_cells.used;
  if (harnessed.logic_cells.used == 0) {
    throw bad_report(runs.placer.tool.program, "it counts no logic cells");
  }
  return {.cells = cells,
          .cells_available = alone.logic_cells.available,
          .harness_cells = std::max(harnessed.logic_cells.used, cells) - cells,
          .mhz = runs.route(harnessed.logic_cells),
          .wanted_mhz = wanted_mhz,
          .bits_per_clock = data_width(netlist)};
}

}  // namespace fsmith::synth
