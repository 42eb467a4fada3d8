#include "synth/synthesize.h"

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>

#include "harness/environment.h"
#include "harness/errors.h"
#include "harness/needs.h"
#include "support/files/files.h"

namespace fsmith {
namespace {

using namespace synth;

using test::error_from;
using testing::HasSubstr;

constexpr std::string_view kOneRegister = R"(
    module one(input clk, input d, output reg q);
      always @(posedge clk) q <= d;
    endmodule)";

Synthesis on_hx8k(const std::string& module, std::string_view verilog) {
  return synthesize(module, verilog, find_target("ice40-hx8k"));
}

// The smallest part shows a lack of room soonest: it has 1,280 logic cells and 16 block RAMs.
Error error_on_hx1k(const std::string& module, std::string_view verilog) {
  return error_from([&] { synthesize(module, verilog, find_target("ice40-hx1k")); });
}

// The error when a shell script stands in for `program`.
Error error_with_fake(const std::string& program, std::string_view commands) {
  const ScratchFolder folder;
  test::write_script(folder.path() / program, commands);
  const test::ScopedVariable path("PATH", folder.path().string() + ":" + std::getenv("PATH"));
  return error_from([] { on_hx8k("one", kOneRegister); });
}

TEST(Synthesize, CountsOnlyTheDesignEvenWithMorePortsThanPins) {
  NEEDS_SLOW_TOOLS();
  const Synthesis result = on_hx8k("wide", R"(
      module wide(input clk, input [149:0] a, input [149:0] b, output reg [149:0] q);
        always @(posedge clk) q <= a ^ b;
      endmodule)");
  EXPECT_EQ(result.luts, 150);
  EXPECT_EQ(result.flip_flops, 150);
  EXPECT_EQ(result.brams, 0);
  ASSERT_TRUE(result.placement);
  // The packer may add a cell for each of the constants 0 and 1.
  EXPECT_THAT(result.placement->cells, testing::AnyOf(150, 151, 152));
  EXPECT_EQ(result.placement->harness_cells, 450);
  EXPECT_EQ(result.placement->cells_available, 7680);
  EXPECT_GT(result.placement->mhz, 100);
}

TEST(Synthesize, TimesThePathsFromAndToThePorts) {
  NEEDS_SLOW_TOOLS();
  // An HX8K takes at least 0.1 ns for each of the 200 carries, so none of these reaches 50 MHz.
  for (const std::string_view body :
       {"always @(posedge clk) q <= a + b; assign y = q;",
        "always @(posedge clk) {q, r} <= {a, b}; assign y = q + r;"}) {
    const Synthesis result = on_hx8k("adder", fmt::format(R"(
        module adder(input clk, input [199:0] a, input [199:0] b, output [199:0] y);
          reg [199:0] q, r;
          {}
        endmodule)",
                                                          body));
    EXPECT_LT(result.placement.value().mhz, 50) << body;
  }
}

TEST(Synthesize, GivesOnlyAreaWhereThereIsNoPlacer) {
  NEEDS_SLOW_TOOLS();
  Target target = find_target("ice40-hx8k");
  target.family.placer.reset();
  const Synthesis result = synthesize("memory", R"(
      module memory(input clk, input write, input [7:0] at, input [31:0] d, output reg [31:0] q);
        reg [31:0] words [0:255];
        always @(posedge clk) if (write) words[at] <= d; else q <= words[at];
      endmodule)",
                                      target);
  EXPECT_EQ(result.brams, 2);
  EXPECT_FALSE(result.placement);
}

TEST(Synthesize, SaysByHowMuchADesignDoesNotFit) {
  NEEDS_SLOW_TOOLS();
  const Error error = error_on_hx1k("big", R"(
      module big(input clk, input write, input [7:0] at, input [303:0] d, output reg [303:0] q,
                 output reg [1499:0] shifted);
        reg [303:0] words [0:255];
        always @(posedge clk) if (write) words[at] <= d; else q <= words[at];
        always @(posedge clk) shifted <= {shifted[1498:0], write};
      endmodule)");
  EXPECT_EQ(error.status(), ExitStatus::CheckFailed);
  EXPECT_THAT(error.what(), testing::ContainsRegex("it needs 150. logic cells, 22. more than the "
                                                   "part's 1280, and 19 block RAMs, 3 more than"));
}

TEST(Synthesize, SaysWhenOnlyThePortRegistersDoNotFit) {
  NEEDS_SLOW_TOOLS();
  const Error error = error_on_hx1k("wide", R"(
      module wide(input clk, input [499:0] d, output reg [499:0] q);
        always @(posedge clk) q <= d;
      endmodule)");
  EXPECT_EQ(error.status(), ExitStatus::CheckFailed);
  EXPECT_THAT(error.what(), HasSubstr("with registers on its ports it needs 150"));
}

TEST(Synthesize, SaysWhenEnoughCellsCannotBePlaced) {
  NEEDS_SLOW_TOOLS();
  // The cells of a tile share their enable, and the part has 160 tiles.
  const Error error = error_on_hx1k("enables", R"(
      module enables(input clk, input d, input [199:0] enable, output reg [199:0] q);
        integer i;
        always @(posedge clk) for (i = 0; i < 200; i = i + 1) if (enable[i]) q[i] <= d;
      endmodule)");
  EXPECT_EQ(error.status(), ExitStatus::CheckFailed);
  EXPECT_THAT(error.what(), HasSubstr("found no way to place and route"));
}

TEST(Synthesize, QuotesYosysOnBadVerilog) {
  NEEDS_SLOW_TOOLS();
  const Error error = error_from([] { on_hx8k("broken", "module broken(; endmodule"); });
  EXPECT_EQ(error.status(), ExitStatus::ToolFailed);
  EXPECT_THAT(error.what(), HasSubstr("syntax error"));
}

TEST(Synthesize, RefusesANameThatWouldBeACommand) {
  const Error error = error_from([] { on_hx8k("one; stat", kOneRegister); });
  EXPECT_EQ(error.status(), ExitStatus::BadInput);
}

TEST(Synthesize, NamesThePackageOfAMissingPlacerBeforeAnyWork) {
  const ScratchFolder folder;
  test::write_script(folder.path() / "yosys", "exit 1");
  const test::ScopedVariable path("PATH", folder.path().string());
  const Error error = error_from([] { on_hx8k("one", kOneRegister); });
  EXPECT_EQ(error.status(), ExitStatus::ToolFailed);
  EXPECT_THAT(error.what(), HasSubstr("apt-get install nextpnr-ice40"));
}

TEST(Synthesize, FailsOnAReportThatIsMissingOrNonsense) {
  for (const std::string_view commands :
       {"true", "echo nonsense > design.json", "echo '{\"modules\": 3}' > design.json"}) {
    const Error error = error_with_fake("yosys", commands);
    EXPECT_EQ(error.status(), ExitStatus::ToolFailed) << commands;
    EXPECT_THAT(error.what(), HasSubstr("cannot read the report of yosys"));
  }
}

TEST(Synthesize, BlamesAPlacerThatFailsAndNotTheDesign) {
  NEEDS_SLOW_TOOLS();
  const std::string placer = require_tool({"nextpnr-ice40", ""}).string();
  const Error error = error_with_fake(
      "nextpnr-ice40",
      fmt::format(R"(case "$*" in *--pack-only*) exec '{}' "$@";; esac; echo oops; exit 9)",
                  placer));
  EXPECT_EQ(error.status(), ExitStatus::ToolFailed);
  EXPECT_THAT(error.what(), HasSubstr("oops"));
}

TEST(CellCosts, CountWhatEachCellTakesOfThePart) {
  const auto counts = [](std::string_view target, std::map<std::string, std::size_t> cells) {
    const Netlist netlist{.cells_by_type = std::move(cells)};
    const Family& family = find_target(target).family;
    return std::vector{netlist.count(Resource::Lut, family),
                       netlist.count(Resource::FlipFlop, family),
                       netlist.count(Resource::BlockRam, family)};
  };
  using testing::ElementsAre;
  EXPECT_THAT(counts("xilinx7", {{"LUT2", 1},
                                 {"LUT6", 2},
                                 {"INV", 10},
                                 {"SRLC32E", 20},
                                 {"RAM64M", 100},
                                 {"CARRY4", 7},
                                 {"MUXF7", 7},
                                 {"FDRE", 3},
                                 {"FDSE", 1},
                                 {"RAMB18E1", 1},
                                 {"RAMB36E1", 2}}),
              ElementsAre(433, 4, 5));
  EXPECT_THAT(counts("ecp5", {{"LUT4", 1},
                              {"CCU2C", 10},
                              {"TRELLIS_DPR16X4", 100},
                              {"PFUMX", 7},
                              {"TRELLIS_FF", 3},
                              {"DP16KD", 1},
                              {"PDPW16KD", 1}}),
              ElementsAre(621, 3, 2));
  EXPECT_THAT(counts("gowin", {{"LUT1", 1},
                               {"ALU", 10},
                               {"RAM16SDP4", 100},
                               {"MUX2_LUT5", 7},
                               {"VCC", 1},
                               {"DFFRE", 3},
                               {"SPX9", 1},
                               {"SDP", 1},
                               {"DPX9", 1}}),
              ElementsAre(611, 3, 3));
}

TEST(FindTarget, ListsTheTargetsForAnUnknownName) {
  const Error error = error_from([] { find_target("ice41"); });
  EXPECT_EQ(error.status(), ExitStatus::BadInput);
  EXPECT_THAT(error.what(), HasSubstr("ice40-hx8k"));
}

}  // namespace
}  // namespace fsmith
