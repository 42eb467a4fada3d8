// compile --constants: the names and values, what the tools make of them, and the files' safety.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <map>
#include <regex>

#include "harness/needs.h"
#include "harness/program.h"
#include "support/process/process.h"

namespace fsmith::test {
namespace {

using ::testing::HasSubstr;
using ::testing::IsSupersetOf;

class ConstantsFile : public testing::Test, protected Workplace {
 protected:
  using Values = std::map<std::string, int>;

  // Writes MODULE.v, MODULE.vh and MODULE.h. The last two must agree.
  [[nodiscard]] Values values_of(const std::string& module,
                                 std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(), "compile");
    arguments.insert(arguments.end(), {"-o", module + ".v", "--constants", ""});
    const auto parse = [&](const std::string& file, const std::regex& line) {
      arguments.back() = file;
      const Outcome outcome = fsmith(arguments);
      EXPECT_EQ(outcome.status, 0) << outcome.err;
      const std::string text = read(file);
      Values values;
      for (std::sregex_iterator at(text.begin(), text.end(), line), end; at != end; ++at) {
        EXPECT_TRUE(values.emplace(at->str(1), std::stoi(at->str(2))).second) << at->str(1);
      }
      return values;
    };
    Values values = parse(module + ".vh", std::regex(R"(\nlocalparam (\w+) = (\d+);)"));
    EXPECT_EQ(parse(module + ".h", std::regex(R"(\n#define (\w+) (\d+))")), values);
    return values;
  }

  [[nodiscard]] std::string output_of(const std::string& command) const {
    const ProcessResult result = run_process({{"sh", "dash"}, {"-c", command}, path()});
    EXPECT_TRUE(result.succeeded()) << command << '\n' << result.output;
    return result.output;
  }

  [[nodiscard]] bool has(const std::string& name) const {
    return std::filesystem::exists(path() / name);
  }
};

TEST_F(ConstantsFile, GivesIdsCountsWidthsAndFields) {
  write("r.regex", "70:/ab/\n/cd/\n70:/ef/\n");
  for (const std::string report : {"ends", "matched"}) {
    EXPECT_EQ(values_of("ids", {"r.regex", "--report", report, "--bytes=2", "--user-width=3"}),
              (Values{{"IDS_NUM_PATTERNS", 3},
                      {"IDS_BYTES", 2},
                      {"IDS_S_AXIS_TDATA_WIDTH", 16},
                      {"IDS_S_AXIS_TKEEP_WIDTH", 2},
                      {"IDS_S_AXIS_TUSER_WIDTH", 3},
                      {"IDS_M_AXIS_TDATA_WIDTH", 64},
                      {"IDS_M_AXIS_TUSER_WIDTH", 3},
                      {"IDS_FIELD_OFFSET_LSB", 0},
                      {"IDS_FIELD_OFFSET_WIDTH", 32},
                      {"IDS_FIELD_PATTERN_LSB", 32},
                      {"IDS_FIELD_PATTERN_WIDTH", 24},
                      {"IDS_FIELD_TRUNCATED_LSB", 56},
                      {"IDS_FIELD_TRUNCATED_WIDTH", 1},
                      {"IDS_ID_70", 0},
                      {"IDS_PATTERN_1", 1},
                      {"IDS_ID_70_2", 2}}));
  }
  EXPECT_THAT(values_of("p", {"r.regex", "--bytes=4"}),
              IsSupersetOf(Values{{"P_M_AXIS_TDATA_WIDTH", 16}, {"P_ID_70", 0}}));
  EXPECT_THAT(read("p.vh"), HasSubstr("bit lane * NUM_PATTERNS + k"));
  EXPECT_THAT(values_of("f", {"r.regex", "--bytes=4", "--report=frame"}),
              IsSupersetOf(Values{{"F_M_AXIS_TDATA_WIDTH", 8}, {"F_PATTERN_1", 1}}));
  EXPECT_THAT(read("f.vh"), ::testing::Not(HasSubstr("FIELD")));
}

TEST_F(ConstantsFile, KeepsTheNamesThatUsersWrote) {
  write("m.nfa",
        "alphabet x y z\n"
        "pattern 0 name=\"a b\"\npattern 1 name=a_b id=9\npattern 2 name=a_b\n"
        "pattern 3 name=a_b_2\npattern 4\npattern 5 name=4\npattern 6 name=COUNT\n"
        "start s\naccept t pattern=0\ns x -> t\n");
  EXPECT_EQ(values_of("m", {"m.nfa", "--interface=plain"}), (Values{{"M_NUM_PATTERNS", 7},
                                                                    {"M_SYMBOL_WIDTH", 2},
                                                                    {"M_MATCH_WIDTH", 7},
                                                                    {"M_PATTERN_a_b_3", 0},
                                                                    {"M_PATTERN_a_b", 1},
                                                                    {"M_ID_9", 1},
                                                                    {"M_PATTERN_a_b_4", 2},
                                                                    {"M_PATTERN_a_b_2", 3},
                                                                    {"M_PATTERN_4_2", 4},
                                                                    {"M_PATTERN_4", 5},
                                                                    {"M_PATTERN_COUNT", 6}}));
}

TEST_F(ConstantsFile, NumbersALexersRulesFromOne) {
  write("t.l", "%%\na return COUNT;\nb ;\nc return COUNT;\n");
  EXPECT_THAT(values_of("t", {"t.l"}), IsSupersetOf(Values{{"T_NUM_RULES", 3},
                                                           {"T_UNMATCHED", 0},
                                                           {"T_RULE_COUNT", 1},
                                                           {"T_RULE_2", 2},
                                                           {"T_RULE_COUNT_2", 3},
                                                           {"T_FIELD_LENGTH_WIDTH", 32},
                                                           {"T_FIELD_RULE_LSB", 32},
                                                           {"T_FIELD_OVERFLOW_LSB", 48}}));
}

TEST_F(ConstantsFile, NamesARepeatedRuleAsTheModuleDoes) {
  write("dup.l", "%%\na return NUM;\nb return NUM;\nc return NUM_2;\n");
  ASSERT_EQ(fsmith({"compile", "dup.l", "-o", "dup.v", "--constants", "dup.vh"}).status, 0);
  for (const std::string constant : {"NUM = 1", "NUM_3 = 2", "NUM_2 = 3"}) {
    EXPECT_THAT(read("dup.vh"), testing::HasSubstr("DUP_RULE_" + constant));
    EXPECT_THAT(read("dup.v"), testing::HasSubstr("RULE_" + std::string(constant).insert(
                                                                constant.size() - 1, "16'h")));
  }
}

TEST_F(ConstantsFile, TwoAreCleanTogetherInEveryToolWhateverThePatternsSay) {
  NEEDS_SLOW_TOOLS();
  std::vector<std::string> arguments{"--literal", "--report=ends"};
  for (const std::string& text : std::vector<std::string>{
           "a\\", "b?\?/", "c\\ ", "*/ /*", "d\n#error `x", "verilator lint_on UNUSED",
           "synthesis translate_off", "\xe2\x80\xae", std::string(300, 'e'), "last"}) {
    arguments.insert(arguments.end(), {"-e", text});
  }
  ASSERT_EQ(values_of("one", arguments).at("ONE_PATTERN_9"), 9);
  ASSERT_EQ(values_of("two", {"-e", "a"}).at("TWO_NUM_PATTERNS"), 1);

  const std::string top = R"(module top (input wire [63:0] beat, output wire [2:0] y);
  `include "one.vh"
  `include "two.vh"
  {}
  assign y = {{beat[ONE_FIELD_PATTERN_LSB+:ONE_FIELD_PATTERN_WIDTH] == ONE_PATTERN_9,
              beat[TWO_PATTERN_0], ^beat}};
endmodule
)";
  write("top.v", fmt::format(fmt::runtime(top), ""));
  EXPECT_EQ(output_of("verilator --lint-only -Wall top.v"), "");
  EXPECT_EQ(output_of("iverilog -g2005 -Wall -o top.vvp top.v"), "");
  EXPECT_EQ(output_of("yosys -q -p 'read_verilog top.v; proc; check -assert'"), "");
  // The user's own warnings stay on.
  write("top.v", fmt::format(fmt::runtime(top), "localparam MINE = 1;"));
  EXPECT_THAT(output_of("verilator --lint-only -Wall -Wno-fatal top.v"), HasSubstr("'MINE'"));

  write("use.c", R"(#include "one.h"
#include "two.h"
#include "one.h"
int main(void) {
  return ONE_PATTERN_1 + ONE_PATTERN_2 + ONE_PATTERN_3 + ONE_PATTERN_9 + TWO_NUM_PATTERNS != 16;
}
)");
  for (const std::string language : {"c -std=c99", "c++"}) {
    EXPECT_EQ(output_of("g++ -x " + language + " -Wall -Wextra -pedantic use.c -o use && ./use"),
              "");
  }
}

TEST_F(ConstantsFile, TakesItsLanguageFromItsName) {
  for (const std::string name : {"c.vh", "c.svh", "c.v", "c.h", "c.hpp"}) {
    const Outcome outcome = fsmith({"compile", "-e", "a", "--constants", name});
    EXPECT_THAT(outcome.out, HasSubstr("module matcher"));
    EXPECT_THAT(read(name), HasSubstr(name[2] == 'h' ? "#define MATCHER_PATTERN_0 0"
                                                     : "localparam MATCHER_PATTERN_0 = 0;"));
  }
}

TEST_F(ConstantsFile, ARefusalWritesNeitherFile) {
  write("in.h", "/a/\n");
  std::filesystem::create_symlink("m.v", path() / "link.vh");
  std::filesystem::create_directory(path() / "folder.h");
  for (const auto& [name, reason] :
       std::map<std::string, std::string>{{"c.txt", "end it in .vh"},
                                          {"-", "end it in .vh"},
                                          {"in.h", "is the source itself"},
                                          {"./m.v", "both the module and its constants"},
                                          {"link.vh", "both the module and its constants"},
                                          {"folder.h", "cannot write 'folder.h'"},
                                          {"in.h/c.h", "cannot write 'in.h/c.h'"},
                                          {"none/c.h", "cannot write 'none/c.h'"}}) {
    const Outcome outcome = fsmith({"compile", "in.h", "-o", "m.v", "--constants", name});
    EXPECT_EQ(outcome.status, 2) << name;
    EXPECT_THAT(outcome.err, HasSubstr(reason));
    EXPECT_FALSE(has("m.v")) << name;
  }
  EXPECT_EQ(fsmith({"compile", "in.h", "-o", "in.h", "--constants", "c.h"}).status, 2);
  EXPECT_EQ(fsmith({"compile", "in.h", "-o", "none/m.v", "--constants", "c.h"}).status, 2);
  EXPECT_EQ(fsmith({"compile", "-e", "a(", "-o", "m.v", "--constants", "c.h"}).status, 2);
  EXPECT_FALSE(has("m.v") || has("c.h"));
  EXPECT_EQ(read("in.h"), "/a/\n");
}

}  // namespace
}  // namespace fsmith::test
