// The generated text, as Verilator, Icarus and Yosys see it.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "circuit/ir/expr.h"
#include "driver/compile.h"
#include "formats/load.h"
#include "harness/errors.h"
#include "harness/needs.h"
#include "harness/paths.h"
#include "support/files/files.h"
#include "support/process/process.h"
#include "verilog/names.h"

namespace fsmith::test {
namespace {

using namespace verilog;

using testing::HasSubstr;
using testing::Not;

constexpr Tool kVerilator{"verilator", "verilator"};
constexpr Tool kIcarus{"iverilog", "iverilog"};
constexpr Tool kYosys{"yosys", "yosys"};

driver::Design design_of(std::vector<std::string> expressions,
                         const circuit::CircuitOptions& options = {},
                         const std::string& name = "dut", Mode mode = Mode::Search) {
  Diagnostics diagnostics;
  const formats::Source source =
      formats::load({.expressions = std::move(expressions), .mode = mode}, diagnostics);
  return driver::compile(source, options, name, diagnostics);
}

// All designs go into one run of each tool, under a top module that does nothing.
void expect_clean(const std::vector<driver::Design>& designs) {
  const ScratchFolder folder;
  std::string all;
  for (const driver::Design& design : designs) {
    all += design.verilog;
    write_file(folder.path() / "one.v", design.verilog);
    EXPECT_EQ(run_tool({kVerilator, {"--lint-only", "-Wall", "one.v"}, folder.path()}), "");
  }
  write_file(folder.path() / "all.v", all);
  EXPECT_EQ(run_tool({kIcarus, {"-g2005", "-Wall", "-o", "all.vvp", "all.v"}, folder.path()}), "");
  const std::string script =
      "read_verilog all.v; proc; check -assert; select -assert-none t:$*latch*";
  EXPECT_EQ(run_tool({kYosys, {"-q", "-p", script}, folder.path()}), "");
}

// The flip-flops that Yosys leaves behind the signals that carry the encoding attribute.
std::size_t state_flip_flops(const driver::Design& design) {
  const ScratchFolder folder;
  write_file(folder.path() / "dut.v", design.verilog);
  run_tool({kYosys, {"-q", "-p", "read_verilog dut.v; synth; write_json net.json"}, folder.path()});
  const auto module =
      nlohmann::json::parse(read_file(folder.path() / "net.json"))["modules"]["dut"];
  std::set<nlohmann::json> state_bits;
  for (const nlohmann::json& net : module["netnames"]) {
    if (net["attributes"].contains("fsm_encoding")) {
      state_bits.insert(net["bits"].begin(), net["bits"].end());
    }
  }
  std::size_t count = 0;
  for (const nlohmann::json& cell : module["cells"]) {
    if (cell["connections"].contains("Q")) {
      count += state_bits.count(cell["connections"]["Q"][0]);
    }
  }
  return count;
}

class EveryEncoding : public testing::TestWithParam<std::string> {};

TEST_P(EveryEncoding, IsCleanInAllThreeTools) {
  NEEDS_SLOW_TOOLS();
  const std::vector<std::vector<std::string>> sources{
      {"GET /[a-z]+\\.html", "^\\w{2}[^\\r\\n]x", "[\\x00-\\x7f][\\xf0-\\xff]"},
      {"a$", "\\bb\\b", "_[ab]{14}d", "_[ab]{1,9}f"},
      {""},
      {"[^\\x00-\\xff]"},
      {"a*", "[\\x00-\\xff]"},
  };
  std::vector<driver::Design> designs;
  for (const std::vector<std::string>& source : sources) {
    for (const auto& [report, mode] : {std::pair(circuit::Report::Position, Mode::Search),
                                       std::pair(circuit::Report::Frame, Mode::Search),
                                       std::pair(circuit::Report::Frame, Mode::Full)}) {
      const bool is_wide = designs.size() % 2 == 1;
      const circuit::CircuitOptions options{value_named(circuit::kEncodings, GetParam()),
                                            report,
                                            is_wide ? 2U : 1U,
                                            designs.size() % 4 == 0,
                                            circuit::Interface::Axis,
                                            {designs.size() % 5 < 2, designs.size() % 7 < 3}};
      designs.push_back(design_of(source, options, "dut" + std::to_string(designs.size()), mode));
    }
  }
  expect_clean(designs);
}

INSTANTIATE_TEST_SUITE_P(Verilog, EveryEncoding, testing::ValuesIn(names_in(circuit::kEncodings)),
                         [](const auto& test) { return test.param; });

TEST(Tokenizers, AreCleanInAllThreeTools) {
  NEEDS_SLOW_TOOLS();
  std::vector<driver::Design> designs;
  Diagnostics diagnostics;
  for (const char* name : {"keywords.l", "json.l", "c.l"}) {
    const formats::Source source =
        formats::load({.file = project_path("examples") / name}, diagnostics);
    for (const std::size_t backup : {0U, 64U}) {
      const std::array encodings{circuit::Encoding::OneHot, circuit::Encoding::Binary,
                                 circuit::Encoding::Rom};
      const circuit::CircuitOptions options{
          .encoding = encodings.at(designs.size() % encodings.size()),
          .register_ready = backup == 0,
          .backup = backup};
      designs.push_back(
          driver::compile(source, options, fmt::format("dut{}", designs.size()), diagnostics));
    }
  }
  expect_clean(designs);
  EXPECT_THAT(designs.back().verilog, HasSubstr("localparam [15:0] RULE_DIRECTIVE = 16'h1;"));
  EXPECT_THAT(designs.front().verilog, Not(HasSubstr("Input buffer")));
}

// Each report at three widths, and a lexer with and without its buffer.
std::vector<driver::Design> with_boundaries(bool is_always_registered) {
  std::vector<driver::Design> designs;
  const auto options = [&] {
    const std::size_t n = designs.size();
    return circuit::CircuitOptions{.reset = {n % 5 < 2, n % 7 < 3},
                                   .user_width = n % 3,
                                   .id_width = n % 2,
                                   .dest_width = n % 4,
                                   .register_output = is_always_registered || n % 4 == 1};
  };
  const auto name = [&] { return fmt::format("dut{}", designs.size()); };
  for (const std::string& report : names_in(circuit::kReportNames)) {
    for (const std::size_t lanes : {1U, 2U, 8U}) {
      circuit::CircuitOptions matcher = options();
      matcher.report = value_named(circuit::kReportNames, report);
      matcher.lanes = lanes;
      matcher.pack = designs.size() % 2 == 0;
      if ((report == "ends" || report == "matched") && lanes > 1) {
        matcher.max_reports = lanes - 2;
      }
      designs.push_back(
          design_of(std::vector<std::string>(lanes == 2 ? 1 : 5 * lanes, "a\\b"), matcher, name()));
    }
  }
  Diagnostics diagnostics;
  for (const char* file : {"keywords.l", "json.l"}) {
    const formats::Source source =
        formats::load({.file = project_path("examples") / file}, diagnostics);
    designs.push_back(driver::compile(source, options(), name(), diagnostics));
  }
  return designs;
}

TEST(Boundaries, AreCleanInAllThreeTools) {
  NEEDS_SLOW_TOOLS();
  expect_clean(with_boundaries(false));
}

TEST(Boundaries, RegisteredOutputsComeFromFlipFlops) {
  NEEDS_SLOW_TOOLS();
  const ScratchFolder folder;
  const auto check = [&](const std::vector<driver::Design>& designs) {
    std::string all;
    for (const driver::Design& design : designs) {
      all += design.verilog;
    }
    write_file(folder.path() / "all.v", all);
    // The cells that drive an output, through any wires, less the flip-flops.
    const std::string script =
        "read_verilog all.v; proc; opt_expr; opt_clean -purge; "
        "select -assert-none o:* %a %ci1 t:* %i t:$*dff* %d";
    run_tool({kYosys, {"-q", "-p", script}, folder.path()});
  };
  check(with_boundaries(true));
  EXPECT_THROW(check({design_of({"a"})}), Error);
}

TEST(Boundaries, ASimulationNamesTheOptionForAPartialBeat) {
  NEEDS_SLOW_TOOLS();
  const ScratchFolder folder;
  const auto simulate = [&](bool pack, const std::string& keep, bool last) {
    write_file(folder.path() / "all.v",
               design_of({"abc"}, {.lanes = 4, .pack = pack}).verilog + fmt::format(R"(
      module bench;
        reg clk = 0, rst = 1;
        dut dut(.clk(clk), .rst(rst), .s_axis_tdata(32'h6261), .s_axis_tkeep(4'b{}),
                .s_axis_tlast(1'b{:d}), .s_axis_tvalid(1'b1), .m_axis_tready(1'b1));
        initial begin #1 clk = 1; #1 clk = 0; rst = 0; #1 clk = 1; end
      endmodule)",
                                                                                    keep, last));
    run_tool({kIcarus, {"-o", "all.vvp", "all.v"}, folder.path()});
    return run_tool({{"vvp", "iverilog"}, {"all.vvp"}, folder.path()});
  };
  EXPECT_THAT(simulate(false, "0011", false), testing::ContainsRegex("^ERROR: bench.dut .*--pack"));
  EXPECT_THAT(simulate(true, "0101", false), HasSubstr("tkeep has a gap"));
  EXPECT_EQ(simulate(false, "0011", true), "");
  EXPECT_EQ(simulate(false, "1111", false), "");
  EXPECT_EQ(simulate(true, "0011", false), "");
}

TEST(Boundaries, ALexersCheckNamesNoOptionThatItLacks) {
  Diagnostics diagnostics;
  const formats::Source source =
      formats::load({.file = project_path("examples/json.l")}, diagnostics);
  const std::string text = driver::compile(source, {}, "dut", diagnostics).verilog;
  EXPECT_THAT(text, HasSubstr("only a frame's last beat may be null"));
  EXPECT_THAT(text, Not(HasSubstr("--pack")));
}

TEST(Boundaries, CarryTheVendorsAttributes) {
  const std::string text =
      design_of({"a"},
                {.encoding = circuit::Encoding::Rom, .reset = {false, true}, .user_width = 1})
          .verilog;
  for (const char* part :
       {"\"ASSOCIATED_BUSIF s_axis:m_axis, ASSOCIATED_RESET rst_n\" *)\n    input",
        "xilinx.com:signal:reset:1.0 rst_n RST", "POLARITY ACTIVE_LOW",
        "xilinx.com:interface:axis:1.0 s_axis TUSER", "xilinx.com:interface:axis:1.0 m_axis TREADY",
        "rom_style = \"block\", romstyle = "}) {
    EXPECT_THAT(text, HasSubstr(part));
  }
}

TEST(Plain, IsCleanInAllThreeTools) {
  NEEDS_SLOW_TOOLS();
  const std::vector<std::string> automata{
      "start a\naccept a\na x -> a",
      "start module\nmodule x y z -> \"*/\" é è\né eps -> module\naccept é",
      "mode search\nalphabet coin push \"a b\"\nstart s\ns coin -> t\nt push -> u\naccept u"};
  std::vector<driver::Design> designs;
  for (const circuit::Encoding encoding :
       {circuit::Encoding::Binary, circuit::Encoding::OneHot, circuit::Encoding::Subset}) {
    const circuit::CircuitOptions options{
        .encoding = encoding,
        .interface = circuit::Interface::Plain,
        .reset = {encoding != circuit::Encoding::Binary, encoding == circuit::Encoding::Subset}};
    const auto name = [&] { return "S_a" + std::string(designs.size(), 'a'); };
    Diagnostics diagnostics;
    for (const std::string& text : automata) {
      const formats::Source source = formats::load({"m.nfa", text}, {}, diagnostics);
      designs.push_back(driver::compile(source, options, name(), diagnostics));
    }
    designs.push_back(
        design_of({"a[\\x00-\\x20b-y\\xf0-\\xff]+\"", "[^\\x00-\\xff]"}, options, name()));
  }
  expect_clean(designs);
}

// Drives one machine through each subset's shortest word and one more symbol.
struct TextbookRun {
  std::string bench;
  std::vector<std::size_t> subsets;  // Where each word should end.
};

TextbookRun textbook_run(const driver::Design& design, std::size_t symbol_bits,
                         const nlohmann::json& delta) {
  TextbookRun run{fmt::format(
      "{0}module {1}_bench;\nreg clk = 0, rst = 0; reg [{2}:0] symbol = 0; wire match;\n"
      "{1} dut(clk, rst, 1'b1, symbol, match);\n"
      "task tick; begin #1 clk = 1; #1 clk = 0; end endtask\ninitial begin\n",
      design.verilog, design.module, symbol_bits - 1)};
  const auto show = [&](const std::string& word, std::size_t subset) {
    run.bench +=
        fmt::format("{}$display(\"{} %b %b\", dut.state_q, match);\n", word, design.module);
    run.subsets.push_back(subset);
  };
  std::map<std::size_t, std::string> words{{0, "rst = 1; tick; rst = 0;"}};
  show(words[0], 0);
  for (std::size_t subset = 0; subset < delta.size(); ++subset) {
    for (std::size_t symbol = 0; symbol < delta[subset].size(); ++symbol) {
      const std::string word = words[subset] + fmt::format(" symbol = {}; tick;", symbol);
      words.try_emplace(delta[subset][symbol], word);
      show(word, delta[subset][symbol]);
    }
  }
  run.bench += "end\nendmodule\n";
  return run;
}

// If all the ways into a subset leave the same bits in the register, and `match` is right for each
// subset, then by induction the machine is right on every word, of any length.
TEST(Plain, TextbookMachinesAreRightOnEveryWord) {
  NEEDS_SLOW_TOOLS();
  const std::filesystem::path data = project_path("tests/data/textbook");
  const auto expected = nlohmann::json::parse(read_file(data / "expected.json"));
  std::map<std::string, std::pair<TextbookRun, std::set<std::size_t>>> runs;
  std::string benches;
  for (const auto& [name, facts] : expected.items()) {
    Diagnostics diagnostics;
    const formats::Source source = formats::load({.file = data / (name + ".nfa")}, diagnostics);
    for (const char* encoding : {"binary", "gray", "onehot", "subset"}) {
      const circuit::CircuitOptions options{.encoding = value_named(circuit::kEncodings, encoding),
                                            .interface = circuit::Interface::Plain};
      const driver::Design design = driver::compile(source, options, name + encoding, diagnostics);
      const std::size_t symbol_bits = circuit::bits_for(source.alphabet.names().size());
      runs[design.module] = {textbook_run(design, symbol_bits, facts["delta"]), facts["accepting"]};
      benches += runs[design.module].first.bench;
    }
  }
  ASSERT_EQ(runs.size(), 4 * 51U);
  const ScratchFolder folder;
  write_file(folder.path() / "all.v", benches);
  run_tool({kIcarus, {"-g2005", "-o", "all.vvp", "all.v"}, folder.path()});
  std::istringstream output(run_tool({{"vvp", "iverilog"}, {"all.vvp"}, folder.path()}));

  std::map<std::string, std::size_t> words_seen;
  std::map<std::pair<std::string, std::size_t>, std::string> registers;
  for (std::string module, state, match; output >> module >> state >> match;) {
    const auto& [run, accepting] = runs.at(module);
    const std::size_t subset = run.subsets.at(words_seen[module]++);
    ASSERT_EQ(registers.try_emplace({module, subset}, state).first->second, state) << module;
    ASSERT_EQ(match, accepting.contains(subset) ? "1" : "0") << module;
  }
  for (const auto& [module, run] : runs) {
    EXPECT_EQ(words_seen[module], run.first.subsets.size()) << module;
  }
}

TEST(Plain, RefusesWhatNeedsAStream) {
  const auto refusal = [](const char* regex, circuit::CircuitOptions options) {
    options.interface = circuit::Interface::Plain;
    return std::string(error_from([&] { design_of({regex}, options); }).what());
  };
  EXPECT_THAT(refusal("a\\b", {}), HasSubstr("--interface axis"));
  EXPECT_THAT(refusal("a", {.encoding = circuit::Encoding::Rom}), HasSubstr("--encoding rom"));
  EXPECT_THAT(refusal("a", {.lanes = 2}), HasSubstr("more than one byte"));
}

TEST(Verilog, YosysKeepsTheEncoding) {
  NEEDS_SLOW_TOOLS();
  // The machine remembers which of the last five bytes were a: 32 states, in all of which it
  // matters what comes next.
  const std::vector<std::string> source{"a[\\x00-\\xff]{4}"};
  EXPECT_EQ(state_flip_flops(design_of(source, {.encoding = circuit::Encoding::Binary})), 5U);
  EXPECT_EQ(state_flip_flops(design_of(source, {.encoding = circuit::Encoding::OneHot})), 32U);
}

TEST(Verilog, YosysPutsARomInBlockRam) {
  NEEDS_SLOW_TOOLS();
  const ScratchFolder folder;
  write_file(folder.path() / "dut.v",
             design_of({"ab+c"}, {.encoding = circuit::Encoding::Rom}).verilog);
  const std::string script =
      "read_verilog dut.v; synth_ice40; select -assert-count 1 t:SB_RAM40_4K";
  EXPECT_EQ(run_tool({kYosys, {"-q", "-p", script}, folder.path()}), "");
}

TEST(Verilog, UsersTextStaysInert) {
  NEEDS_SLOW_TOOLS();
  const std::vector<std::string> source{"a*/\\*b",
                                        "x\nendmodule",
                                        "verilator lint_off",
                                        "`define",
                                        "synthesis translate_off",
                                        "a\\\\",
                                        "\xff\xfe",
                                        "<%module%>",
                                        "\\(\\* keep \\*\\)"};
  const driver::Design design = design_of(source);
  expect_clean({design});
  EXPECT_THAT(design.verilog, Not(HasSubstr("synthesis")));
  EXPECT_THAT(design.verilog, Not(HasSubstr("\\\n")));
  EXPECT_THAT(design.verilog, HasSubstr("bit 7: <%module%>\n"));
}

TEST(Verilog, AnyNameBecomesAModule) {
  NEEDS_SLOW_TOOLS();
  std::vector<driver::Design> designs;
  for (const char* name : {"module", "logic", "clk", "advance", "first_q2", "9 lives", "a-b'c", "é",
                           "verilator", "process", "result"}) {
    designs.push_back(design_of({"ab"}, {.encoding = circuit::Encoding::Binary}, name));
  }
  expect_clean(designs);
  EXPECT_EQ(legal_module_name("my rules.v2"), "my_rules_v2");
  EXPECT_EQ(legal_module_name("match"), "match_matcher");
}

TEST(Verilog, WritesAChainOfLikeStatesAsAVector) {
  NEEDS_SLOW_TOOLS();
  std::vector<driver::Design> designs{
      design_of({"a[ab]{40}c"}, {}, "narrow"), design_of({"x[ab]{40}c"}, {.lanes = 4}, "wide"),
      design_of({"x[ab]{40}c"}, {.encoding = circuit::Encoding::OneHot}, "hot", Mode::Full)};
  for (const driver::Design& design : designs) {
    EXPECT_THAT(design.verilog,
                testing::ContainsRegex("reg \\[3.:0\\] s[a-z0-9_]*_q;  // a chain"));
  }
  EXPECT_THAT(designs.front().verilog, HasSubstr("Machines: subset (41 states)"));
  EXPECT_THAT(designs.front().verilog, HasSubstr("State machine: subset, 41 states"));
  // From the end of the ports to the checks for simulation.
  const std::string& text = designs.front().verilog;
  const std::string logic = text.substr(0, text.find("`ifndef")).substr(text.find("\n);\n"));
  EXPECT_LT(std::ranges::count(logic, '\n'), 165);
  designs.push_back(design_of({"a[^x]{40}b"}, {.interface = circuit::Interface::Plain}, "plain"));
  EXPECT_LT(std::ranges::count(designs.back().verilog, '\n'), 70);
  expect_clean(designs);
}

TEST(Verilog, HasShortNames) {
  const std::vector<std::string> source{"[-.0-9A-FI-Oa-cx;]+[^\\t-\\r !-/:-@]underscore;;",
                                        "[a-f][g-m][n-s][t-z]{3}\\\\"};
  for (const auto encoding : {circuit::Encoding::Subset, circuit::Encoding::Binary}) {
    std::istringstream lines(design_of(source, {.encoding = encoding, .lanes = 16}).verilog);
    for (std::string line; std::getline(lines, line);) {
      ASSERT_THAT(line, Not(testing::ContainsRegex("[A-Za-z0-9_]{33}")));
    }
  }
}

TEST(Verilog, WritesASmallBinaryMachineAsABookWould) {
  const std::string text = design_of({"ab+c"}, {.encoding = circuit::Encoding::Binary}).verilog;
  EXPECT_THAT(text, HasSubstr("wire to_s3_abc = in_s2_ab && is_c_q2;  // 11\n"));
  EXPECT_THAT(text, HasSubstr("wire next_bit1 = to_s2_ab || to_s3_abc;\n"));
}

TEST(Verilog, ExplainsItself) {
  const driver::Design design = design_of({"ab+c"}, {.encoding = circuit::Encoding::OneHot});
  EXPECT_THAT(design.verilog, HasSubstr("bit 0: ab+c\n"));
  EXPECT_THAT(design.verilog, HasSubstr("reg s2_ab_q;  // after \"ab\"\n"));
  EXPECT_THAT(design.verilog, HasSubstr("wire s3_abc_d = s2_ab_q && is_c_q2;\n"));
  EXPECT_EQ(design.verilog, design_of({"ab+c"}, {.encoding = circuit::Encoding::OneHot}).verilog);
}

}  // namespace
}  // namespace fsmith::test
