#include "synth/target.h"

#include <fmt/format.h>

#include "support/diagnostic.h"
#include "support/escape.h"

namespace fsmith {
namespace {

constexpr Family kIce40{
    .synth_pass = "synth_ice40",
    .lut_prefix = "SB_LUT4",
    .flip_flop_prefix = "SB_DFF",
    .bram_prefix = "SB_RAM40_4K",
    .placer = Placer{.tool = {"nextpnr-ice40", "nextpnr-ice40"},
                     .logic_cell = "ICESTORM_LC",
                     .block_ram = "ICESTORM_RAM",
                     .plain_flip_flop = "SB_DFF"},
};

}  // namespace

std::span<const Target> all_targets() {
  static const std::vector<Target> targets{
      {"ice40-hx8k", "Lattice iCE40 HX8K, CT256", kIce40, {"--hx8k", "--package", "ct256"}},
  };
  return targets;
}

std::vector<std::string> target_names() {
  std::vector<std::string> names;
  for (const Target& target : all_targets()) {
    names.emplace_back(target.name);
  }
  return names;
}

const Target& find_target(std::string_view name) {
  for (const Target& target : all_targets()) {
    if (target.name == name) {
      return target;
    }
  }
  throw Error(ExitStatus::BadInput, fmt::format("unknown target '{}'", printable(name)),
              fmt::format("the targets are: {}", fmt::join(target_names(), ", ")));
}

}  // namespace fsmith
