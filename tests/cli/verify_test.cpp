// `verify` as users run it: other simulators, netlists, kept files, and tools that go wrong.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>

#include "harness/environment.h"
#include "harness/needs.h"
#include "harness/program.h"
#include "support/process/process.h"

namespace fsmith {
namespace {

using test::Outcome;
using test::Workplace;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;
using Words = std::vector<std::string>;

Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

void expect_pass(const Workplace& place, const Words& arguments) {
  const Outcome outcome = place.fsmith(Words{"verify"} + arguments);
  EXPECT_EQ(outcome.status, 0) << testing::PrintToString(arguments) << outcome.out << outcome.err;
}

// As the testbench's header says to run it.
ProcessResult run_kept_bench(const Workplace& place) {
  const std::filesystem::path kept = place.path() / "kept files";
  EXPECT_EQ(run_tool({{"iverilog", ""}, {"-g2005", "-o", "tb", "design_tb.v", "design.v"}, kept}),
            "");
  return run_process({{"vvp", ""}, {"tb"}, kept});
}

void replace_in(const Workplace& place, const std::string& file, std::string_view old_text,
                std::string_view new_text) {
  std::string text = place.read(file);
  place.write(file, text.replace(text.find(old_text), old_text.size(), new_text));
}

TEST(VerifyInIcarus, PassesEachKindOfCircuit) {
  NEEDS_SLOW_TOOLS();
  const Workplace place;
  place.write("words.l", "%%\nabc ;\na ;\n[0-9]+ ;\n");
  const Words common{"--simulator", "icarus", "--text", "ab12abc", "--text", "", "--text", "abb"};
  expect_pass(place, common + Words{"-e", "ab+$", "--bytes", "16", "--reset", "async"});
  expect_pass(place, common + Words{"-e", "ab", "--encoding", "rom", "--register-ready"});
  expect_pass(place, common + Words{"-e", "b*", "--interface", "plain", "--reset-active", "low"});
  expect_pass(place, common + Words{"words.l"});
}

TEST(VerifyInIcarus, FailsAnUnknownOutputThatTwoStatesHide) {
  NEEDS_SLOW_TOOLS();
  const Workplace place;
  place.fsmith({"compile", "-e", "ab", "-o", "m.v"});
  replace_in(place, "m.v",
             "assign m_axis_tvalid = ", "reg stray;\n  assign m_axis_tvalid = (stray ^ stray) ^ ");
  const Words arguments{"-e", "ab", "--rtl", "m.v", "--text", "xab"};
  expect_pass(place, arguments);
  const Outcome outcome = place.fsmith(Words{"verify", "--simulator", "icarus"} + arguments);
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, HasSubstr("m_axis_tvalid is unknown"));
}

TEST(VerifyNetlist, SimulatesBlockRamAndCatchesWhatOnlySynthesisDoes) {
  NEEDS_SLOW_TOOLS();
  const Workplace place;
  const Words arguments{"-e", "a[bc]+d", "--text", "abcd ad", "--rtl", "m.v"};
  place.fsmith({"compile", "-e", "a[bc]+d", "--encoding", "rom", "-o", "m.v"});
  expect_pass(place, arguments + Words{"--netlist", "--keep", "kept"});
  EXPECT_THAT(place.read("kept/design_netlist.v"), HasSubstr(".INIT_0("));

  replace_in(place, "m.v",
             "assign m_axis_tvalid = ", "assign m_axis_tvalid =\n`ifdef SYNTHESIS\n!\n`endif\n");
  expect_pass(place, arguments);
  EXPECT_EQ(place.fsmith(Words{"verify", "--netlist"} + arguments).status, 1);
}

TEST(KeptTestbench, PassesTheDesignAndFailsAnother) {
  NEEDS_SLOW_TOOLS();
  for (const char* interface : {"axis", "plain"}) {
    const Workplace place;
    const Words options{"--interface", interface, "--name", "m$1"};
    expect_pass(place, options + Words{"-e", "ab", "--text", "xabb", "--keep", "kept files"});
    const ProcessResult right = run_kept_bench(place);
    EXPECT_EQ(right.status, 0);
    EXPECT_THAT(right.output, StartsWith("PASS"));

    place.fsmith(Words{"compile", "-e", "ab+", "-o", "kept files/design.v"} + options);
    const ProcessResult wrong = run_kept_bench(place);
    EXPECT_EQ(wrong.status, 1);
    EXPECT_THAT(wrong.output, HasSubstr("an output beat is wrong"));
  }
}

TEST(KeptTestbench, RepeatsAFailureAndNeverPassesOnLostVectors) {
  NEEDS_SLOW_TOOLS();
  const Workplace place;
  place.fsmith({"compile", "-e", "id=[0-8]+;", "-o", "id.v"});
  const Words arguments{"verify", "-e", "id=[0-9]+;", "--rtl", "id.v", "--keep", "kept files"};
  EXPECT_EQ(place.fsmith(arguments + Words{"--text", "an id=199;"}).status, 1);
  EXPECT_THAT(run_kept_bench(place).output, HasSubstr("FAIL"));

  place.fsmith({"compile", "-e", "id=[0-9]+;", "--name", "id", "-o", "kept files/design.v"});
  EXPECT_THAT(run_kept_bench(place).output, StartsWith("PASS"));
  for (const char* file : {"kept files/design_stimulus.txt", "kept files/design_expected.txt"}) {
    const std::string whole = place.read(file);
    place.write(file, whole.substr(0, whole.rfind("\nL") + 1));
    EXPECT_THAT(run_kept_bench(place).output, StartsWith("FAIL")) << file;
    place.write(file, whole);
  }
}

TEST(Verify, RepeatsAFailureWithItsSwitches) {
  NEEDS_SLOW_TOOLS();
  const Workplace place;
  place.fsmith({"compile", "-e", "b", "-o", "m.v"});
  const Outcome outcome =
      place.fsmith({"verify", "-e", "a", "--rtl", "m.v", "--split-labels", "--text", "xxa", "-i"});
  EXPECT_THAT(outcome.out, HasSubstr("verify -e a --rtl m.v --split-labels -i --text a\n"));
}

TEST(VerifyRtl, TakesTheCircuitsOptionsFromItsHeader) {
  NEEDS_SLOW_TOOLS();
  const Workplace place;
  const Words options{"--bytes", "4", "--report", "frame", "--reset-active", "low"};
  place.fsmith(Words{"compile", "-e", "ab", "-o", "m.v"} + options);
  const Words arguments{"verify",      "-e",     "ab",     "--rtl", "m.v",
                        "--simulator", "icarus", "--text", "xab"};
  const Outcome outcome = place.fsmith(arguments);
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.err, HasSubstr("gives --report frame --bytes 4 --reset-active low"));

  const Outcome overruled = place.fsmith(arguments + Words{"--report", "position"});
  EXPECT_EQ(overruled.status, 1);
  EXPECT_THAT(overruled.err,
              HasSubstr("made with --report frame, but is checked with --report position"));

  // The header speaks only of the module below it.
  place.fsmith({"compile", "-e", "ab", "-o", "narrow.v"});
  place.write("m.v", place.read("m.v") + place.read("narrow.v"));
  EXPECT_EQ(place.fsmith(arguments + Words{"--name", "narrow"}).status, 0);
  EXPECT_EQ(place.fsmith(arguments + Words{"--name", "m"}).status, 0);
}

TEST(VerifyRtl, NeverTakesThePatternsMeaningFromTheHeader) {
  NEEDS_SLOW_TOOLS();
  const Workplace place;
  place.fsmith({"compile", "-e", "ab", "-i", "--mode", "full", "-o", "m.v"});
  EXPECT_THAT(place.read("m.v"), testing::ContainsRegex("Generated by fsmith [0-9]+\\.[0-9]+"));
  const Words arguments{"verify",      "-e",     "ab",     "--rtl", "m.v",
                        "--simulator", "icarus", "--text", "AB"};
  const Outcome outcome = place.fsmith(arguments);
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("made with --mode full, but is checked with --mode search"));
  EXPECT_THAT(outcome.err,
              HasSubstr("made with --ignore-case, but is checked with no --ignore-case"));
  EXPECT_THAT(place.fsmith(arguments + Words{"-i", "--mode", "full"}).err,
              Not(HasSubstr("made with")));
}

TEST(VerifyRtl, ReadsBackAnyTextAndTheFirstReleasesHeader) {
  NEEDS_SLOW_TOOLS();
  const Workplace place;
  const std::string name = "synthesis \\x41 é" + std::string(120, 'q');
  place.write("t.csv", "state,0\n" + name + ",f\n*f,f\n");
  ASSERT_EQ(place.fsmith({"compile", "t.csv", "--start", name, "--bytes", "2", "-o", "m.v"}).status,
            0);
  const Words arguments{"verify", "t.csv",       "--start", name,     "--rtl",
                        "m.v",    "--simulator", "icarus",  "--text", "00"};
  const Outcome outcome = place.fsmith(arguments);
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.err, Not(HasSubstr("made with")));

  const std::string text = place.read("m.v");
  place.write("m.v",
              "// A pattern matcher on AXI4-Stream. Generated by fsmith: change the source.\r\n"
              "// Options:  --encoding auto --mode full --report position --bytes 2\r\n" +
                  text.substr(text.find("// Machines")));
  const Outcome old = place.fsmith(arguments);
  EXPECT_EQ(old.status, 0) << old.err;
  EXPECT_THAT(old.err, Not(HasSubstr("made with")));
}

TEST(VerifyRtl, KeepsATopModuleThatComesThroughAMacroOrAnInclude) {
  NEEDS_SLOW_TOOLS();
  const Workplace place;
  place.fsmith({"compile", "-e", "ab", "-o", "inner.v"});
  place.write("outer.v", "`define TOP chosen\n`include \"inner.v\"\n");
  replace_in(place, "inner.v", "module inner", "module `TOP");
  for (const char* simulator : {"verilator", "icarus"}) {
    expect_pass(place, {"-e", "ab", "--rtl", "outer.v", "--text", "xab", "--keep", "kept files",
                        "--simulator", simulator});
    EXPECT_THAT(place.read("kept files/design_tb.v"), HasSubstr("chosen dut"));
    EXPECT_THAT(run_kept_bench(place).output, StartsWith("PASS"));
  }
}

TEST(Verify, WarnsOfWhatTheUsersFramesLeaveOut) {
  NEEDS_SLOW_TOOLS();
  const Workplace place;
  const Words arguments{"verify", "-e", "a", "--simulator", "icarus", "--text"};
  EXPECT_THAT(place.fsmith(arguments + Words{"x"}).err, HasSubstr("cover only 1 of 4 DFA"));
  EXPECT_EQ(place.fsmith(arguments + Words{"xaax"}).err, "");
}

TEST(Verify, FindsAndShrinksAFaultDeepInAFrameThatIsNotHeldInMemory) {
  NEEDS_SLOW_TOOLS();
  const Workplace place;
  place.fsmith({"compile", "-e", "id=[0-8];", "--bytes", "8", "-o", "m.v"});
  std::string bytes;
  while (bytes.size() < 5'000'000) {
    bytes += "id=1;";
  }
  place.write("frame", bytes + "id=9;" + bytes);
  const Outcome outcome =
      place.fsmith({"verify", "-e", "id=[0-9];", "--rtl", "m.v", "--input", "frame"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, HasSubstr("frame 0, offset 5000005: the wrong patterns match"));
  EXPECT_THAT(outcome.out, HasSubstr("short failing input: \"id=9;\""));
}

TEST(Verify, NeverPassesWithABrokenTool) {
  NEEDS_SLOW_TOOLS();
  const Workplace place;
  const ScratchFolder tools;
  const char* inherited = std::getenv("PATH");
  const test::ScopedVariable path("PATH",
                                  tools.path().string() + ":" + (inherited ? inherited : ""));
  const test::ScopedVariable cache("FSMITH_CACHE", tools.path() / "cache");
  for (const std::string tool : {"verilator", "g++", "iverilog", "vvp", "yosys"}) {
    Words arguments{"verify", "-e", "ab", "--text", "ab", "--tool-timeout", "2"};
    if (tool == "iverilog" || tool == "vvp") {
      arguments = arguments + Words{"--simulator", "icarus"};
    } else if (tool == "yosys") {
      arguments.emplace_back("--netlist");
    }
    for (const char* fault : {"kill -9 $$", "echo PASS: all is well", "exec sleep 100"}) {
      test::write_script(tools.path() / tool, fault);
      const Outcome outcome = place.fsmith(arguments);
      EXPECT_EQ(outcome.status, 4) << tool << ": " << fault << "\n" << outcome.err;
      EXPECT_THAT(outcome.err, HasSubstr(tool));
      EXPECT_THAT(outcome.out, Not(HasSubstr("passed")));
    }
    std::filesystem::remove(tools.path() / tool);
  }
}

}  // namespace
}  // namespace fsmith
