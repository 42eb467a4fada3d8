// The generated text, as Verilator, Icarus and Yosys see it.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "driver/compile.h"
#include "formats/load.h"
#include "support/files.h"
#include "support/process.h"
#include "verilog/names.h"

namespace fsmith::test {
namespace {

using testing::HasSubstr;
using testing::Not;

constexpr Tool kVerilator{"verilator", "verilator"};
constexpr Tool kIcarus{"iverilog", "iverilog"};
constexpr Tool kYosys{"yosys", "yosys"};

Design design_of(std::vector<std::string> expressions, const CircuitOptions& options = {},
                 const std::string& name = "dut", Mode mode = Mode::Search) {
  Diagnostics diagnostics;
  const Source source = load({.expressions = std::move(expressions), .mode = mode}, diagnostics);
  return compile(source, options, name, diagnostics);
}

// All designs go into one run of each tool, under a top module that does nothing.
void expect_clean(const std::vector<Design>& designs) {
  const ScratchFolder folder;
  std::string all;
  for (const Design& design : designs) {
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
std::size_t state_flip_flops(const Design& design) {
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
  const std::vector<std::vector<std::string>> sources{
      {"GET /[a-z]+\\.html", "^\\w{2}[^\\r\\n]x", "[\\x00-\\x7f][\\xf0-\\xff]"},
      {"a$", "\\bb\\b", "_[ab]{14}d", "_[ab]{1,9}f"},
      {""},
      {"[^\\x00-\\xff]"},
      {"a*", "[\\x00-\\xff]"},
  };
  std::vector<Design> designs;
  for (const std::vector<std::string>& source : sources) {
    for (const auto& [report, mode] :
         {std::pair(Report::Position, Mode::Search), std::pair(Report::Frame, Mode::Search),
          std::pair(Report::Frame, Mode::Full)}) {
      const bool is_wide = designs.size() % 2 == 1;
      const CircuitOptions options{value_named(kEncodingNames, GetParam()), report,
                                   is_wide ? 2U : 1U, designs.size() % 4 == 0};
      designs.push_back(design_of(source, options, "dut" + std::to_string(designs.size()), mode));
    }
  }
  expect_clean(designs);
}

INSTANTIATE_TEST_SUITE_P(Verilog, EveryEncoding, testing::ValuesIn(names_in(kEncodingNames)),
                         [](const auto& test) { return test.param; });

TEST(Verilog, YosysKeepsTheEncoding) {
  // The machine remembers which of the last five bytes were a: 32 states, in all of which it
  // matters what comes next.
  const std::vector<std::string> source{"a[\\x00-\\xff]{4}"};
  EXPECT_EQ(state_flip_flops(design_of(source, {.encoding = Encoding::Binary})), 5U);
  EXPECT_EQ(state_flip_flops(design_of(source, {.encoding = Encoding::OneHot})), 32U);
}

TEST(Verilog, YosysPutsARomInBlockRam) {
  const ScratchFolder folder;
  write_file(folder.path() / "dut.v", design_of({"ab+c"}, {.encoding = Encoding::Rom}).verilog);
  const std::string script =
      "read_verilog dut.v; synth_ice40; select -assert-count 1 t:SB_RAM40_4K";
  EXPECT_EQ(run_tool({kYosys, {"-q", "-p", script}, folder.path()}), "");
}

TEST(Verilog, UsersTextStaysInert) {
  const std::vector<std::string> source{"a*/\\*b",
                                        "x\nendmodule",
                                        "verilator lint_off",
                                        "`define",
                                        "synthesis translate_off",
                                        "a\\\\",
                                        "\xff\xfe",
                                        "<%module%>",
                                        "\\(\\* keep \\*\\)"};
  const Design design = design_of(source);
  expect_clean({design});
  EXPECT_THAT(design.verilog, Not(HasSubstr("synthesis")));
  EXPECT_THAT(design.verilog, Not(HasSubstr("\\\n")));
  EXPECT_THAT(design.verilog, HasSubstr("bit 7: <%module%>\n"));
}

TEST(Verilog, AnyNameBecomesAModule) {
  std::vector<Design> designs;
  for (const char* name : {"module", "logic", "clk", "advance", "state_q", "9 lives", "a-b'c", "é",
                           "verilator", "process", "result"}) {
    designs.push_back(design_of({"ab"}, {.encoding = Encoding::Binary}, name));
  }
  expect_clean(designs);
  EXPECT_EQ(legal_module_name("my rules.v2"), "my_rules_v2");
  EXPECT_EQ(legal_module_name("state_q"), "state_q");
}

TEST(Verilog, ExplainsItself) {
  const Design design = design_of({"ab+c"}, {.encoding = Encoding::OneHot});
  EXPECT_THAT(design.verilog, HasSubstr("bit 0: ab+c\n"));
  EXPECT_THAT(design.verilog, HasSubstr("reg s2_ab_q;  // after \"ab\"\n"));
  EXPECT_THAT(design.verilog, HasSubstr("wire s3_abc_d = s2_ab_q && is_c_q2;\n"));
  EXPECT_EQ(design.verilog, design_of({"ab+c"}, {.encoding = Encoding::OneHot}).verilog);
}

}  // namespace
}  // namespace fsmith::test
