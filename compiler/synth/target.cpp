#include "synth/target.h"

#include <fmt/core.h>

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

const Target& find_target(std::string_view name) {
  std::string known;
  for (const Target& target : all_targets()) {
    if (target.name == name) {
      return target;
    }
    known += fmt::format("{}{}", known.empty() ? "" : ", ", target.name);
  }
  throw Error(ExitStatus::BadInput, fmt::format("unknown target '{}'", printable(name)),
              "the targets are: " + known);
}

}  // namespace fsmith
