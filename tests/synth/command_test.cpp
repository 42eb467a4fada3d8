// `fsmith synth` as a user runs it.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <nlohmann/json.hpp>

#include "harness/environment.h"
#include "harness/needs.h"
#include "harness/paths.h"
#include "harness/program.h"
#include "support/process/process.h"
#include "synth/synthesize.h"

namespace fsmith {
namespace {

using namespace synth;

namespace fs = std::filesystem;
using nlohmann::json;
using test::Outcome;
using testing::HasSubstr;
using testing::Not;

// Stand-ins that answer at once, with a module of one LUT that reaches 200 MHz in 50 cells.
constexpr std::string_view kQuickYosys = R"(
    name=$(sed -n 's/.* -top \([^ ]*\) -run.*/\1/p' script.ys)
    echo '{"modules": {"'"$name"'": {"cells": {"a": {"type": "SB_LUT4"}}, "ports": {
      "clk": {"direction": "input", "bits": [2]},
      "s_axis_tdata": {"direction": "input", "bits": [3, 4, 5, 6, 7, 8, 9, 10]},
      "m_axis_tvalid": {"direction": "output", "bits": [11]}}}}}' > design.json
)";
constexpr std::string_view kQuickPlacer = R"(
    echo '{"fmax": {"clk": {"achieved": '"${MHZ:-200}"'}}, "utilization": {
      "ICESTORM_LC": {"used": '"${CELLS:-50}"', "available": 1280},
      "ICESTORM_RAM": {"used": 0, "available": 16}}}' |
    tee packed-design.json packed-harness.json > routed.json
)";

class SynthCommand : public testing::Test {
 protected:
  Outcome synth(std::vector<std::string> arguments, const std::string& pattern = "ab+c") {
    arguments.insert(arguments.begin(), {"synth", "-e", pattern});
    return workplace.fsmith(arguments);
  }

  // The commands come before those of the quick stand-ins.
  void mock_tools(std::string_view yosys = "", std::string_view placer = "") {
    test::write_script(tools_.path() / "yosys", fmt::format("{}\n{}", yosys, kQuickYosys));
    test::write_script(tools_.path() / "nextpnr-ice40",
                       fmt::format("{}\n{}", placer, kQuickPlacer));
  }

  ProcessResult run_tcl(const std::string& slack, std::vector<std::string> script) {
    script.insert(script.begin(),
                  {test::project_path("tests/synth/vendor_mocks.tcl").string(), slack});
    return run_process({{"tclsh", "tcl"}, script, workplace.path()});
  }

  test::Workplace workplace;

 private:
  ScratchFolder tools_;
  test::ScopedVariable path_{"PATH", tools_.path().string() + ":" + std::getenv("PATH")};
};

TEST_F(SynthCommand, GivesAreaAloneWithoutAPlacerAndPutsARomInBlockRam) {
  NEEDS_SLOW_TOOLS();
  for (const std::string target : {"ecp5", "xilinx7", "gowin"}) {
    const Outcome outcome = synth({"--target", target, "--encoding", "rom", "--json"});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    const json result = json::parse(outcome.out);
    EXPECT_GT(result.at("luts"), 0) << target;
    EXPECT_GT(result.at("flip_flops"), 0) << target;
    EXPECT_EQ(result.at("brams"), 1) << target;
    for (const char* absent : {"mhz", "cells", "gbps"}) {
      EXPECT_FALSE(result.contains(absent)) << target << " " << absent;
    }
    EXPECT_THAT(result.at("cell_types").dump(), Not(HasSubstr("BUF"))) << target;
    // Yosys would make these without the pipeline's clock enable.
    EXPECT_THAT(result.at("cell_types").dump(), Not(HasSubstr("SRL"))) << target;
  }
}

TEST_F(SynthCommand, AKeptProjectGivesTheSameFiguresAfterAMove) {
  NEEDS_SLOW_TOOLS();
  const Outcome outcome =
      synth({"--target", "ice40-up5k", "--freq", "20.5", "--keep", "first/place", "--json"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  const json result = json::parse(outcome.out);
  EXPECT_EQ(result.at("cells_available"), 5280);
  EXPECT_EQ(result.at("timing_met"), true);

  const fs::path moved = workplace.path() / "[second] $place";
  fs::rename(workplace.path() / "first/place", moved);
  const std::string script = (moved / "run.sh").string();
  const std::string output = run_tool({{script, ""}, {}, workplace.path()});
  EXPECT_THAT(output, testing::ContainsRegex("SB_LUT4 +" + result.at("luts").dump() + "\n"));
  EXPECT_THAT(output, testing::ContainsRegex("ICESTORM_LC: +" + result.at("cells").dump() + "/"));
  EXPECT_THAT(output, HasSubstr(fmt::format("{:.2f} MHz (PASS at 20.50 MHz)",
                                            result.at("mhz").get<double>())));
}

TEST_F(SynthCommand, MissedTimingFailsWithFiguresAndAProject) {
  mock_tools();
  const Outcome missed = synth({"--freq", "200.01", "--keep", "kept", "--json"});
  EXPECT_EQ(missed.status, 1);
  EXPECT_THAT(missed.err, HasSubstr("reaches 200.00 MHz, and --freq asks for 200.01"));
  EXPECT_EQ(json::parse(missed.out).at("mhz"), 200);
  EXPECT_EQ(json::parse(missed.out).at("timing_met"), false);
  EXPECT_THAT(workplace.read("kept/harness.pcf"), HasSubstr("set_frequency clk 200.01\n"));
  EXPECT_THAT(workplace.read("kept/run.sh"), Not(HasSubstr("--timing-allow-fail")));
  EXPECT_EQ(synth({"--freq", "200"}).status, 0);
}

TEST_F(SynthCommand, RefusesFlagsThatCannotBeMet) {
  const std::vector<std::vector<std::string>> cases{{"--freq", "0"},
                                                    {"--freq", "nan"},
                                                    {"--freq", "50MHz"},
                                                    {"--freq", "1e9"},
                                                    {"--keep", ""},
                                                    {"--freq", "50", "--target", "ecp5"},
                                                    {"--compare", "--encoding", "gray"}};
  for (const std::vector<std::string>& flags : cases) {
    const Outcome outcome = synth(flags);
    EXPECT_EQ(outcome.status, 2) << flags.back();
    EXPECT_THAT(outcome.err, HasSubstr(flags.front()));
  }
}

TEST_F(SynthCommand, KeepReplacesAnEarlierProjectButNoOtherFile) {
  mock_tools();
  workplace.write("README.md", "mine");
  EXPECT_EQ(synth({"--keep", "."}).status, 2);
  EXPECT_EQ(synth({"--keep", "README.md"}).status, 2);
  EXPECT_EQ(workplace.read("README.md"), "mine");

  EXPECT_EQ(synth({"--keep", "kept"}).status, 0);
  workplace.write("kept/notes.txt", "mine");
  const Outcome again = synth({"--keep", "kept", "--target", "gowin"});
  EXPECT_EQ(again.status, 0);
  EXPECT_THAT(again.out, Not(HasSubstr("MHz")));
  EXPECT_THAT(workplace.read("kept/fsmith.ys"), HasSubstr("synth_gowin"));
  EXPECT_FALSE(fs::exists(workplace.path() / "kept/harness.v"));
  EXPECT_EQ(workplace.read("kept/notes.txt"), "mine");
}

TEST_F(SynthCommand, KeepLosesNoEditAndNoSource) {
  mock_tools();
  EXPECT_EQ(synth({"--keep", "."}).status, 0);
  workplace.write("clock.xdc", "edited");
  workplace.write("route.log", "from run.sh");
  EXPECT_THAT(synth({"--keep", "."}).err, HasSubstr("clock.xdc.~1~"));
  EXPECT_EQ(workplace.read("clock.xdc.~1~"), "edited");
  EXPECT_FALSE(fs::exists(workplace.path() / "route.log"));

  // As the first release left it.
  fs::remove(workplace.path() / ".fsmith-files");
  workplace.write("README.md", "edited");
  EXPECT_EQ(synth({"--keep", "."}).status, 0);
  EXPECT_EQ(workplace.read("README.md.~1~"), "edited");

  workplace.write("area.txt", "/abc/\n");
  EXPECT_EQ(workplace.fsmith({"synth", "area.txt", "--keep", "."}).status, 2);
  EXPECT_EQ(workplace.read("area.txt"), "/abc/\n");
}

TEST_F(SynthCommand, AProjectTakesARateThatCannotBeCheckedHere) {
  mock_tools();
  const Outcome outcome = synth({"--target", "xilinx7", "--freq", "250", "--keep", "kept"});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err, HasSubstr("--freq is not checked"));
  EXPECT_THAT(workplace.read("kept/clock.xdc"), HasSubstr("-period 4.000"));
}

TEST_F(SynthCommand, ThePlacersOwnErrorIsQuoted) {
  for (const auto& [type, status] : {std::pair{"SB_GB", 1}, std::pair{"$scopeinfo", 4}}) {
    const std::string error = fmt::format(
        "ERROR: Unable to place cell 'a', no BELs remaining to implement cell type '{}'", type);
    mock_tools("",
               fmt::format("case $* in *--seed*) cat <<'END'\n{}\nEND\nexit 255;; esac", error));
    const Outcome outcome = synth({});
    EXPECT_EQ(outcome.status, status);
    EXPECT_THAT(outcome.err, HasSubstr(error));
  }
}

TEST_F(SynthCommand, VendorScriptsKeepNamesAndPathsAsText) {
  NEEDS_EXTRA("tcl");
  mock_tools();
  // The command would make this name plainer.
  synthesize("a$b", "", find_target("ice40-hx1k"),
             {.wanted_mhz = 62.5, .keep = workplace.path() / "my [exit] $x {"});
  const ProcessResult vivado = run_tcl("0.5", {"my [exit] $x {/vivado.tcl", "xc7k70tfbg484-2"});
  const ProcessResult quartus = run_tcl("", {"my [exit] $x {/quartus.tcl", "MAX 10", "10M08"});
  for (const ProcessResult& result : {vivado, quartus}) {
    EXPECT_TRUE(result.succeeded()) << result.output;
    EXPECT_THAT(result.output, HasSubstr("read_verilog <design.v> <1>"));
    EXPECT_THAT(result.output, HasSubstr("<-period> <16.000> <port clk>"));
  }
  EXPECT_THAT(vivado.output,
              HasSubstr("<-top> <a$b> <-part> <xc7k70tfbg484-2> <-mode> <out_of_context>"));
  EXPECT_THAT(run_tcl("-0.25", {"my [exit] $x {/vivado.tcl"}).output,
              HasSubstr("timing is missed by 0.25 ns"));
  EXPECT_THAT(quartus.output, HasSubstr("FAMILY <MAX 10>\nDEVICE <10M08>\nTOP_LEVEL_ENTITY <a$b>"));
  EXPECT_THAT(quartus.output, HasSubstr("<VIRTUAL_PIN> <ON> <-to> <s_axis_tdata[*]>"));
  EXPECT_THAT(quartus.output, HasSubstr("<VIRTUAL_PIN> <ON> <-to> <m_axis_tvalid>"));
  EXPECT_THAT(quartus.output, Not(HasSubstr("<-to> <clk>")));
}

TEST_F(SynthCommand, CompareGivesEveryEncodingARow) {
  mock_tools("", "grep -q 'encoding gray' design.v && CELLS=1300");
  const Outcome outcome = synth({"--compare", "--keep", "kept", "--json"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  const json rows = json::parse(outcome.out).at("encodings");
  ASSERT_EQ(rows.size(), 6);
  for (const json& row : rows) {
    const auto encoding = row.at("encoding").get<std::string>();
    EXPECT_TRUE(fs::exists(workplace.path() / "kept" / encoding / "harness.v")) << encoding;
    if (encoding == "gray") {
      EXPECT_EQ(row.at("status"), "does_not_fit");
      EXPECT_THAT(row.at("reason").dump(), HasSubstr("20 more than the part's 1280"));
      EXPECT_FALSE(row.contains("mhz"));
    } else {
      EXPECT_EQ(row.at("gbps"), 1.6) << encoding;
      EXPECT_EQ(row.at("gbps_per_1000_cells"), 32) << encoding;
    }
  }
}

TEST_F(SynthCommand, CompareGoesOnAfterALimitOrARefusal) {
  mock_tools();
  const Outcome outcome =
      synth({"--compare", "--interface", "plain", "--max-states", "100"}, "a.{12}");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.out, testing::ContainsRegex("\nbinary [^\n]*100"));
  EXPECT_THAT(outcome.out, testing::ContainsRegex("\nrom +--interface plain cannot have"));
  EXPECT_THAT(outcome.out, testing::ContainsRegex("\nsubset +1 +0 +0 +50 +200.0 "));
}

TEST_F(SynthCommand, CompareFailsIfAToolDoesOrNoEncodingIsFastEnough) {
  mock_tools("", "grep -q 'encoding subset' design.v && MHZ=300");
  EXPECT_EQ(synth({"--compare", "--freq", "250"}).status, 0);
  const Outcome slow = synth({"--compare", "--freq", "350"});
  EXPECT_EQ(slow.status, 1);
  EXPECT_THAT(slow.out, testing::ContainsRegex("\nsubset [^\n]*300.0[^\n]*misses 350 MHz"));

  mock_tools("grep -q 'encoding binary' design.v && echo oops && exit 3");
  const Outcome broken = synth({"--compare"});
  EXPECT_EQ(broken.status, 4);
  EXPECT_THAT(broken.out, testing::ContainsRegex("\nbinary +yosys .*\nsubset +1 "));
  EXPECT_THAT(broken.err, HasSubstr("oops"));
}

TEST_F(SynthCommand, AToolThatMisbehavesNeverGivesAResult) {
  const auto when_routing = [](std::string_view commands) {
    return fmt::format(R"(case "$*" in *--seed*) {};; esac)", commands);
  };
  const std::vector<std::pair<std::string, std::string>> faults{
      {"kill -9 $$", ""},
      {"exec sleep 600", ""},
      {"echo 'Max frequency: 900 MHz'; exit", ""},
      // As on a full disk, which Yosys does not notice.
      {R"(printf '{"modules": {"matcher": {"po' > design.json; exit)", ""},
      {"", "CELLS=-5"},
      {"", "CELLS=0"},
      {"", "MHZ=0"},
      {"", "MHZ='\"fast\"'"},
      {"", when_routing("echo Placing design failed; kill -9 $$")},
      {"", when_routing("echo Placing design failed; exec sleep 600")},
      {"", when_routing(": > routed.json; exit")}};
  for (const auto& [yosys, placer] : faults) {
    mock_tools(yosys, placer);
    const bool hangs = (yosys + placer).find("sleep") != std::string::npos;
    const Outcome outcome = synth({"--tool-timeout", hangs ? "1" : "600"});
    EXPECT_EQ(outcome.status, 4) << yosys << placer;
    EXPECT_EQ(outcome.out, "");
    EXPECT_THAT(outcome.err, HasSubstr(hangs ? "in time" : yosys.empty() ? "nextpnr" : "yosys"));
  }
}

TEST_F(SynthCommand, AProjectThatCannotBeWrittenIsAFailure) {
  mock_tools();
  // A write to this device fails as on a full disk.
  fs::create_directories(workplace.path() / "kept/binary");
  fs::create_symlink("/dev/full", workplace.path() / "kept/binary/fsmith.ys");
  const Outcome outcome = synth({"--compare", "--keep", "kept"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_EQ(outcome.out, "");
  EXPECT_THAT(outcome.err, HasSubstr("No space left"));
}

}  // namespace
}  // namespace fsmith
