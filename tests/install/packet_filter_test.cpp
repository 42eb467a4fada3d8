// examples/packet-filter, built as its user would build it.
#include <gmock/gmock.h>

#include "harness/installation.h"
#include "harness/needs.h"

namespace fsmith::test {
namespace {

using ::testing::HasSubstr;

class PacketFilter : public testing::Test, protected Installation {
 protected:
  void build(const std::string& bytes) const {
    const std::string log = shell(R"(
        cp -r "$prefix/share/doc/fsmith/examples/packet-filter" source
        cmake -S source -B out -DBYTES=)" +
                                  bytes + " && cmake --build out");
    EXPECT_THAT(log, ::testing::Not(HasSubstr("warning")));
  }
};

TEST_F(PacketFilter, PassesItsTestbenchAndTheLintersInBothModes) {
  NEEDS_SLOW_TOOLS();
  build("4");
  EXPECT_THAT(shell("ctest --test-dir out --output-on-failure"),
              HasSubstr("0 tests failed out of 2"));
  EXPECT_EQ(shell(R"(
      cmake --install out --prefix . >log && cd rtl
      for drop in 0 1; do
        verilator --lint-only -Wall --top-module packet_filter -GDROP=$drop *.v
        yosys -q -p "read_verilog $(echo *.v); hierarchy -top packet_filter -chparam DROP $drop
                     proc; flatten; check -assert"
      done)"),
            "");
}

TEST_F(PacketFilter, ItsTestbenchFailsABrokenFilter) {
  NEEDS_SLOW_TOOLS();
  struct Fault {
    std::string right;
    std::string wrong;
    std::string mode;
    std::string complaint;
  };
  build("2");
  shell("ctest --test-dir out -R mark --output-on-failure");
  const std::string filter = read("source/packet_filter.v");
  for (const Fault& fault : std::vector<Fault>{
           {"result_match || result_bad", "result_match", "drop", "a beat came out"},
           {"|hits && !result_bad", "|hits", "mark", "a beat came out wrong"},
           {"verdict_bad && m_axis_tlast", "1'b0", "mark", "a beat came out wrong"},
           {"hits[RULES_ID_100]", "hits[RULES_ID_200]", "mark", "a beat came out wrong"},
           {"s_axis_tvalid && buffer_ready", "s_axis_tvalid", "mark", ""},
           {"verdict_drop || m_axis_tready", "1'b1", "drop", "a beat"},
           {"if (at_limit) too_long_q <= 1'b1;", "if (1'b0);", "drop", ""},
           {"SLACK_BEATS = 64", "SLACK_BEATS = -8", "drop", "the input waited"}}) {
    std::string broken = filter;
    const std::size_t at = broken.find(fault.right);
    ASSERT_NE(at, std::string::npos) << fault.right;
    write("source/packet_filter.v", broken.replace(at, fault.right.size(), fault.wrong));
    shell("rm out/*.vvp; cmake --build out");
    const ProcessResult result =
        try_shell("ctest --test-dir out --output-on-failure -R " + fault.mode);
    EXPECT_FALSE(result.succeeded()) << fault.right;
    EXPECT_THAT(result.output, HasSubstr("FAIL: " + fault.complaint)) << fault.right;
  }
}

}  // namespace
}  // namespace fsmith::test
