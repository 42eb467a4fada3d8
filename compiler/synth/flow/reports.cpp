#include "synth/flow/reports.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <nlohmann/json.hpp>

#include "support/escape.h"

namespace fsmith::synth {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;

template <class Extract>
auto read_report(const fs::path& path, std::string_view program, Extract extract) {
  std::ifstream file(path);
  if (!file) {
    throw bad_report(program, "it wrote none");
  }
  try {
    return extract(json::parse(file));
  } catch (const json::exception& error) {
    throw bad_report(program, error.what());
  }
}

Occupancy occupancy_of(const json& report, std::string_view resource, const Placer& placer) {
  const json& entry = report.at("utilization").at(resource);
  if (!entry.at("used").is_number_unsigned() || !entry.at("available").is_number_unsigned() ||
      entry.at("available") == 0) {
    throw bad_report(placer.tool.program, fmt::format("its count of {} makes no sense", resource));
  }
  return {entry.at("used").get<std::size_t>(), entry.at("available").get<std::size_t>()};
}

}  // namespace

Error bad_report(std::string_view program, std::string_view cause) {
  return {ExitStatus::ToolFailed,
          fmt::format("cannot read the report of {}: {}", program, printable(cause)),
          "check that the disk has room, and that the tool is Debian 12's version or a later one"};
}

std::size_t Netlist::count(Resource resource, const Family& family) const {
  std::size_t total = 0;
  for (const auto& [type, instances] : cells_by_type) {
    for (const CellCost& cost : family.costs) {
      if (cost.resource == resource && type.starts_with(cost.type_prefix)) {
        total += instances * cost.amount;
      }
    }
  }
  return total;
}

Netlist read_netlist(const fs::path& path, const std::string& module) {
  return read_report(path, "yosys", [&](const json& report) {
    const json& top = report.at("modules").at(module);
    Netlist netlist;
    for (const auto& [name, port] : top.at("ports").items()) {
      netlist.ports.push_back({name, port.at("direction") == "input", port.at("bits").size()});
    }
    for (const json& cell : top.at("cells")) {
      const auto type = cell.at("type").get<std::string>();
      // Later versions of Yosys leave these where a module was flattened. They are no logic.
      if (type == "$scopeinfo") {
        continue;
      }
      // Yosys's own cells would be in no count, and the area would look too small.
      if (type.starts_with('$')) {
        throw bad_report("yosys", fmt::format("it left a cell {} unmapped", type));
      }
      ++netlist.cells_by_type[type];
    }
    if (netlist.ports.empty()) {
      throw bad_report("yosys", "its module has no ports");
    }
    return netlist;
  });
}

Utilization read_utilization(const fs::path& path, const Placer& placer) {
  return read_report(path, placer.tool.program, [&](const json& report) {
    return Utilization{occupancy_of(report, placer.logic_cell, placer),
                       occupancy_of(report, placer.block_ram, placer)};
  });
}

double read_fmax(const fs::path& path, const Placer& placer) {
  return read_report(path, placer.tool.program, [&](const json& report) {
    std::vector<double> rates;
    for (const json& clock : report.at("fmax")) {
      rates.push_back(clock.at("achieved").get<double>());
    }
    if (rates.empty() || std::ranges::min(rates) <= 0) {
      throw bad_report(placer.tool.program, "it gives no clock rate");
    }
    // The digits past the second decimal are noise from a float.
    return std::round(std::ranges::min(rates) * 100) / 100;
  });
}

}  // namespace fsmith::synth
