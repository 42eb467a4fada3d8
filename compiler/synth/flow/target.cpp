#include "synth/flow/target.h"

#include <fmt/format.h>

#include <array>

#include "support/diagnostic.h"
#include "support/escape.h"

namespace fsmith::synth {
namespace {

constexpr auto kIce40Costs = std::to_array<CellCost>({
    {"SB_LUT4"},
    {"SB_DFF", Resource::FlipFlop},
    {"SB_RAM40_4K", Resource::BlockRam},
});

constexpr Family kIce40{
    .synth_pass = "synth_ice40",
    .library = "ice40",
    .costs = kIce40Costs,
    .placer = Placer{.tool = {"nextpnr-ice40", "nextpnr-ice40"},
                     .logic_cell = "ICESTORM_LC",
                     .block_ram = "ICESTORM_RAM",
                     .plain_flip_flop = "SB_DFF"},
};

constexpr auto kEcp5Costs = std::to_array<CellCost>({
    {"LUT4"},
    {"CCU2C", Resource::Lut, 2},
    // Four LUTs hold the bits, and two more are taken by the write port.
    {"TRELLIS_DPR16X4", Resource::Lut, 6},
    {"TRELLIS_FF", Resource::FlipFlop},
    {"DP16KD", Resource::BlockRam},
    {"PDPW16KD", Resource::BlockRam},
});

constexpr Family kEcp5{.synth_pass = "synth_ecp5", .library = "ecp5", .costs = kEcp5Costs};

constexpr auto kXilinx7Costs = std::to_array<CellCost>({
    {"LUT"},
    {"INV"},
    {"SRL"},
    {"RAM32X1S"},
    {"RAM64X1S"},
    {"RAM32X1D", Resource::Lut, 2},
    {"RAM64X1D", Resource::Lut, 2},
    {"RAM128X1S", Resource::Lut, 2},
    {"RAM128X1D", Resource::Lut, 4},
    {"RAM256X1S", Resource::Lut, 4},
    {"RAM32M", Resource::Lut, 4},
    {"RAM64M", Resource::Lut, 4},
    {"FD", Resource::FlipFlop},
    {"RAMB18", Resource::BlockRam},
    {"RAMB36", Resource::BlockRam, 2},
});

// Yosys 0.23 drops the clock enable of flip-flops that it packs into a shift register, which breaks
// a pipeline that stalls. Hence -nosrl.
constexpr Family kXilinx7{
    .synth_pass = "synth_xilinx -family xc7 -flatten -noiopad -noclkbuf -nosrl",
    .library = "xilinx",
    .costs = kXilinx7Costs};

constexpr auto kGowinCosts = std::to_array<CellCost>({
    {"LUT"},
    {"ALU"},
    // As on ECP5, the write port takes two LUTs.
    {"RAM16S", Resource::Lut, 6},
    {"DFF", Resource::FlipFlop},
    {"SP", Resource::BlockRam},
    {"SDP", Resource::BlockRam},
    {"DP", Resource::BlockRam},
});

constexpr Family kGowin{
    .synth_pass = "synth_gowin -noiopads", .library = "gowin", .costs = kGowinCosts};

std::vector<std::string> target_names() {
  std::vector<std::string> names;
  for (const Target& target : all_targets()) {
    names.emplace_back(target.name);
  }
  return names;
}

}  // namespace

std::span<const Target> all_targets() {
  static const std::vector<Target> targets{
      {"ice40-hx8k", "Lattice iCE40 HX8K, CT256", kIce40, {"--hx8k", "--package", "ct256"}},
      {"ice40-hx1k", "Lattice iCE40 HX1K, TQ144", kIce40, {"--hx1k", "--package", "tq144"}},
      {"ice40-up5k", "Lattice iCE40 UP5K, SG48", kIce40, {"--up5k", "--package", "sg48"}},
      {"ecp5", "Lattice ECP5", kEcp5},
      {"xilinx7", "Xilinx 7-series", kXilinx7},
      {"gowin", "Gowin GW1N", kGowin},
  };
  return targets;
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

Option target_option(const Target*& target, std::string_view help) {
  return {.spelling = "--target",
          .kind = Option::Kind::Choice,
          .help = fmt::format("{} (default: {})", help, all_targets().front().name),
          .choices = target_names(),
          .store = [&target](const std::string& name) { target = &find_target(name); },
          .values = [&target] { return Words{std::string(target->name)}; }};
}

}  // namespace fsmith::synth
