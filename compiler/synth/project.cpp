#include "synth/project.h"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "support/template.h"
#include "synth/flow/mapping.h"
#include "synth/flow/placement.h"

namespace fsmith::synth {
namespace {

namespace fs = std::filesystem;

// For the vendors' tools, which time nothing without a clock.
constexpr double kVendorDefaultMhz = 100;

constexpr std::string_view kSaveResults = "write_json design.json\ntee -q -o area.txt stat\n";

// What run.sh leaves.
constexpr auto kProjectResults =
    std::to_array<std::string_view>({"area.txt", "design.json", "packed-design.json",
                                     "harness.json", "routed.json", "pack.log", "route.log"});

}  // namespace

KeptProject::KeptProject(const Outputs& outputs, const fs::path& folder, std::string module,
                         std::string_view verilog, const Target& target,
                         std::optional<double> wanted_mhz)
    : module_(std::move(module)),
      target_(target),
      wanted_mhz_(wanted_mhz),
      folder_(outputs, folder, plan(verilog)) {
  allow_running(folder / "run.sh");
}

std::string KeptProject::run_script() const {
  std::string script = fill_template(
      "map.sh", {.fields = {{"results", fmt::format("{}", fmt::join(kProjectResults, " "))}}});
  if (const std::optional<Placer>& placer = target_.family.placer) {
    const auto command = [&](const std::vector<std::string>& arguments) {
      return fmt::format("{} {}", placer->tool.program, fmt::join(arguments, " "));
    };
    script += fill_template(
        "place.sh", {.fields = {{"pack", command(pack_arguments(target_, "design.json"))},
                                {"logic_cell", std::string(placer->logic_cell)},
                                {"route", command(route_arguments(target_, !wanted_mhz_))}}});
  }
  return script;
}

// An earlier project goes as a whole, or its harness and results would pass for this one's.
FolderPlan KeptProject::plan(std::string_view verilog) const {
  FolderPlan project{.flag = "--keep",
                     .later = {"quartus.tcl", "harness.v", "harness.ys", "harness.pcf"},
                     .by_products = {kProjectResults.begin(), kProjectResults.end()},
                     .mark_file = "fsmith.ys",
                     .mark_text = kSaveResults};
  project.files["fsmith.ys"] = mapping_script(module_, target_.family).append(kSaveResults);
  project.files["design.v"] = verilog;
  project.files["run.sh"] = run_script();

  const double mhz = wanted_mhz_.value_or(kVendorDefaultMhz);
  const TemplateFields values{{"module", module_},
                              {"target", std::string(target_.description)},
                              {"mhz", fmt::format("{}", mhz)},
                              {"period", fmt::format("{:.3f}", 1000 / mhz)}};
  for (const char* name : {"README.md", "clock.xdc", "clock.sdc", "vivado.tcl"}) {
    project.files[name] = fill_template(name, {values});
  }
  return project;
}

void KeptProject::finish(const std::vector<NetlistPort>& ports) {
  std::string virtual_pins;
  for (const NetlistPort& port : ports) {
    if (port.name != "clk") {
      virtual_pins += fmt::format("  {}{}\n", port.name, port.width > 1 ? "[*]" : "");
    }
  }
  folder_.write(
      "quartus.tcl",
      fill_template("quartus.tcl", {.fields = {{"module", module_}, {"ports", virtual_pins}}}));
  if (const std::optional<Placer>& placer = target_.family.placer) {
    folder_.write("harness.v", timing_harness(module_, ports, *placer));
    folder_.write("harness.ys", harness_script(module_));
    folder_.write("harness.pcf", harness_constraints(wanted_mhz_));
  }
}

}  // namespace fsmith::synth
