#include "synth/synthesize.h"

#include <fmt/core.h>

#include <charconv>
#include <system_error>

#include "support/diagnostic.h"
#include "support/escape.h"
#include "support/files/files.h"
#include "support/process/process.h"
#include "synth/flow/mapping.h"
#include "synth/flow/reports.h"
#include "synth/project.h"

namespace fsmith::synth {
namespace {

// nextpnr holds a period as a whole number of picoseconds, in 32 bits.
constexpr double kLeastMhz = 0.01;
constexpr double kMostMhz = 100'000;

}  // namespace

double parse_mhz(std::string_view text) {
  double mhz = 0;
  const char* const end = text.data() + text.size();
  const auto [rest, cause] = std::from_chars(text.data(), end, mhz);
  const bool is_in_range = mhz >= kLeastMhz && mhz <= kMostMhz;
  if (cause != std::errc() || rest != end || !is_in_range) {
    throw Error(
        ExitStatus::BadInput, fmt::format("--freq cannot be '{}'", printable(text)),
        fmt::format("give a number of MHz from {} to {}, as in --freq 62.5", kLeastMhz, kMostMhz));
  }
  return mhz;
}

void check_flow(const Target& target, const SynthOptions& options) {
  const std::optional<Placer>& placer = target.family.placer;
  if (options.wanted_mhz && !placer && !options.keep) {
    throw Error(
        ExitStatus::BadInput,
        fmt::format("--freq cannot be checked on {}, which is mapped but not placed", target.name),
        "use an iCE40 target, or add --keep DIR to give the rate to the vendor's tools");
  }
  if (options.keep && options.keep->empty()) {
    throw Error(ExitStatus::BadInput, "--keep names no folder", "give one, as in --keep project");
  }
  require_tool(kYosys);
  if (placer) {
    require_tool(placer->tool);
  }
}

Synthesis synthesize(const std::string& module, std::string_view verilog, const Target& target,
                     const SynthOptions& options) {
  check_module_name(module);
  check_flow(target, options);
  const Family& family = target.family;
  std::optional<KeptProject> project;
  if (options.keep) {
    project.emplace(options.outputs, *options.keep, module, verilog, target, options.wanted_mhz);
  }

  const ScratchFolder scratch;
  write_file(scratch.path() / "design.v", verilog);
  const Netlist netlist =
      map_design(scratch.path(), module, mapping_script(module, family), options.time_limit);
  if (project) {
    project->finish(netlist.ports);
  }

  Synthesis result{.luts = netlist.count(Resource::Lut, family),
                   .flip_flops = netlist.count(Resource::FlipFlop, family),
                   .brams = netlist.count(Resource::BlockRam, family),
                   .cell_types = netlist.cells_by_type};
  if (family.placer) {
    result.placement =
        place(scratch.path(), module, netlist, target, options.wanted_mhz, options.time_limit);
  }
  return result;
}

void check_timing(const Synthesis& synthesis) {
  const std::optional<Placement>& placement = synthesis.placement;
  if (placement && placement->misses_timing()) {
    throw Error(
        ExitStatus::CheckFailed,
        fmt::format("timing is missed: the design reaches {:.2f} MHz, and --freq asks for {}",
                    placement->mhz, placement->wanted_mhz.value()),
        "try another --encoding, or more --bytes at a lower rate");
  }
}

}  // namespace fsmith::synth
