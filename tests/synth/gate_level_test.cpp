#include "synth/synthesize.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>

#include "harness/environment.h"
#include "harness/errors.h"
#include "harness/needs.h"
#include "support/files/files.h"
#include "support/limits.h"

namespace fsmith {
namespace {

using namespace synth;

using testing::HasSubstr;

constexpr std::string_view kSquares = R"(
    module squares$(input clk, input [7:0] at, output reg [15:0] q);
      (* rom_style = "block" *) reg [15:0] words [0:255];
      integer i;
      initial for (i = 0; i < 256; i = i + 1) words[i] = i * i + `OFFSET;
      always @(posedge clk) q <= words[at];
    endmodule)";

TEST(GateLevel, SimulatesBlockRamWithItsContentsAndFindsIncludes) {
  NEEDS_SLOW_TOOLS();
  const ScratchFolder scratch;
  const std::filesystem::path includes = scratch.path() / "a \"b\"; stat";
  std::filesystem::create_directory(includes);
  write_file(includes / "offset.vh", "`define OFFSET 3\n");
  const std::string netlist =
      gate_level_verilog("squares$", "`include \"offset.vh\"\n" + std::string(kSquares),
                         includes / "squares.v", find_target("ice40-hx1k"), kToolTimeLimit);
  EXPECT_THAT(netlist.substr(netlist.find("squares$")), HasSubstr("SB_RAM40_4K"));

  write_file(scratch.path() / "all.v", netlist + R"(
      module bench;
        reg clk = 0;
        wire [15:0] q;
        squares$ under_test(.clk(clk), .at(8'd201), .q(q));
        initial begin #1 clk = 1; #1 $display("read %0d", q); end
      endmodule)");
  run_tool({{"iverilog", "iverilog"}, {"-g2005", "-s", "bench", "all.v"}, scratch.path()});
  EXPECT_EQ(run_tool({{"vvp", "iverilog"}, {"a.out"}, scratch.path()}), "read 40404\n");
}

TEST(GateLevel, NamesACellThatHasNoModel) {
  NEEDS_SLOW_TOOLS();
  for (const std::string_view target : {"ecp5", "gowin"}) {
    const Error error = test::error_from([&] {
      gate_level_verilog("squares$", "`define OFFSET 0\n" + std::string(kSquares), std::nullopt,
                         find_target(target), kToolTimeLimit);
    });
    EXPECT_EQ(error.status(), ExitStatus::BadInput);
    EXPECT_THAT(error.what(), testing::ContainsRegex("the cell (DP16KD|SPX9|SP),"));
    EXPECT_THAT(error.what(), HasSubstr("ice40-hx8k"));
  }
}

TEST(GateLevel, TakesACellWhoseModelIsAnotherCell) {
  NEEDS_SLOW_TOOLS();
  const std::string netlist = gate_level_verilog(
      "parity", "module parity(input [4:0] a, output y); assign y = ^a; endmodule", std::nullopt,
      find_target("gowin"), kToolTimeLimit);
  EXPECT_THAT(netlist.substr(netlist.find("module parity")), HasSubstr("MUX2_LUT5"));
}

TEST(GateLevel, FollowsTheIncludesOfANewerYosyssModels) {
  const ScratchFolder folder;
  test::write_script(folder.path() / "yosys", R"(
      echo '{"modules": {"m": {"cells": {"c": {"type": "LUT4"}},
        "ports": {"clk": {"direction": "input", "bits": [2]}}}}}' > design.json
      echo 'module m; endmodule' > netlist.v
      echo '`include "common_sim.vh"' > cells_sim.v
      if grep -q +/ecp5/common_sim.vh script.ys; then
        echo 'module LUT4 (Z); assign Z = 1; endmodule' > common_sim.vh
      fi)");
  const test::ScopedVariable path("PATH", folder.path().string() + ":" + std::getenv("PATH"));
  const std::string netlist =
      gate_level_verilog("m", "", std::nullopt, find_target("ecp5"), kToolTimeLimit);
  EXPECT_THAT(netlist, HasSubstr("assign Z = 1;"));
  EXPECT_THAT(netlist, testing::Not(HasSubstr("`include")));
}

TEST(GateLevel, BlamesAYosysThatWritesNoNetlist) {
  const ScratchFolder folder;
  test::write_script(folder.path() / "yosys", R"(echo '{"modules": {"m": {"cells": {},
      "ports": {"clk": {"direction": "input", "bits": [2]}}}}}' > design.json)");
  const test::ScopedVariable path("PATH", folder.path().string() + ":" + std::getenv("PATH"));
  const Error error = test::error_from(
      [] { gate_level_verilog("m", "", std::nullopt, find_target("ecp5"), kToolTimeLimit); });
  EXPECT_EQ(error.status(), ExitStatus::ToolFailed);
  EXPECT_THAT(error.what(), HasSubstr("holds no module"));
}

}  // namespace
}  // namespace fsmith
