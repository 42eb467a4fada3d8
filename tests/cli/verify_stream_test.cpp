// `verify` on sidebands, sparse input, match events and registered outputs: sound designs pass, and
// each check fails a design with a fault planted for it.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <iterator>
#include <sstream>

#include "harness/needs.h"
#include "harness/program.h"
#include "support/process/process.h"

namespace fsmith {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;
using testing::StartsWith;

class VerifyStream : public testing::Test {
 protected:
  // The words of `line` hold no spaces.
  [[nodiscard]] test::Outcome run(const std::string& line) const {
    std::istringstream words(line);
    return place_.fsmith({std::istream_iterator<std::string>(words), {}});
  }

  void expect_pass(const std::string& options) const {
    const test::Outcome outcome = run("verify " + options);
    EXPECT_EQ(outcome.status, 0) << options << '\n' << outcome.out << outcome.err;
  }

  void compile(const std::string& options) const {
    ASSERT_EQ(run("compile --name m -o m.v " + options).status, 0);
  }

  // In `expression`, `sound` is what the port was. `logic` may declare more.
  void spoil(const std::string& port, const std::string& expression,
             const std::string& logic = "") const {
    std::string text = place_.read("m.v");
    const std::string lead = "assign " + port + " =";
    const std::size_t at = text.find(lead);
    text.insert(text.find(';', at) + 1, logic + lead + expression + ';');
    place_.write("m.v", text.replace(at, lead.size(), "wire [$bits(" + port + ")-1:0] sound ="));
  }

  // Puts a gate before the design, which is shut while `is_shut` holds.
  void throttle(const std::string& is_shut, const std::string& logic) const {
    spoil("s_axis_tready", "sound && !shut", logic + "assign shut = " + is_shut + ';');
    std::string text = place_.read("m.v");
    const std::size_t body = text.find("\n);\n") + 4;
    for (std::size_t at = body; (at = text.find("s_axis_tvalid", at)) != std::string::npos;) {
      text.replace(at, std::string_view("s_axis_tvalid").size(), "let_in");
    }
    place_.write("m.v", text.insert(body, "wire shut; wire let_in = s_axis_tvalid && !shut;\n"));
  }

  [[nodiscard]] std::string failure(const std::string& options,
                                    const std::string& simulator = "icarus") const {
    const test::Outcome outcome = run("verify --rtl m.v --simulator " + simulator + ' ' + options);
    EXPECT_EQ(outcome.status, 1) << outcome.err;
    return outcome.out.substr(0, outcome.out.find('\n'));
  }

  [[nodiscard]] std::string run_kept_bench() const {
    const std::filesystem::path kept = place_.path() / "kept";
    EXPECT_EQ(run_tool({{"iverilog", ""}, {"-g2012", "-o", "tb", "design_tb.v", "design.v"}, kept}),
              "");
    return run_process({{"vvp", ""}, {"tb"}, kept}).output;
  }

  void write(const std::string& file, const std::string& text) const { place_.write(file, text); }

 private:
  test::Workplace place_;
};

TEST_F(VerifyStream, PassesSoundDesigns) {
  NEEDS_SLOW_TOOLS();
  write("words.l", "%%\nabc ;\na ;\n[0-9]+ ;\n");
  expect_pass(
      "-e ab+\\b -e b --bytes 4 --report ends --max-reports 5 --pack --register-output "
      "--user-width 70 --id-width 3 --text abb.ab --text bbbbb --text abbbbbbbb --text xxxx");
  expect_pass("-e ab$ -e b --report matched --dest-width 9 --simulator icarus --text bab --text x");
  expect_pass("words.l --user-width 5 --register-output --simulator icarus --text ab1abc");
}

TEST_F(VerifyStream, NamesASidebandThatIsWrongUnstableOrUnknown) {
  NEEDS_SLOW_TOOLS();
  const std::string design = "-e ab --user-width 9 --id-width 2 --dest-width 1";
  compile(design);
  spoil("m_axis_tuser", "sound & 9'hff");
  EXPECT_THAT(failure("-e ab --text xab --keep kept"),
              ContainsRegex("m_axis_tuser should be 0x1.., but is 0x"));
  EXPECT_THAT(run_kept_bench(), HasSubstr("m_axis_tuser of an output beat is wrong"));

  compile(design);
  spoil("m_axis_tid", "s_axis_tid");
  EXPECT_THAT(failure("-e ab --text xab"), HasSubstr("m_axis_tid "));

  compile(design);
  spoil("m_axis_tdest", "m_axis_tready ? sound : 1'bx");
  EXPECT_THAT(failure("-e ab --text xab"), HasSubstr("m_axis_tdest is unknown"));
}

TEST_F(VerifyStream, ComparesAPackedUserOnlyOnLastBeats) {
  NEEDS_SLOW_TOOLS();
  const std::string design = "-e ab --bytes 2 --pack --user-width 4";
  compile(design);
  spoil("m_axis_tuser", "m_axis_tlast ? sound : ~sound");
  expect_pass("-e ab --text xab --rtl m.v --simulator icarus --keep kept");
  EXPECT_THAT(run_kept_bench(), StartsWith("PASS"));
  compile(design);
  spoil("m_axis_tuser", "m_axis_tlast ? ~sound : sound");
  EXPECT_THAT(failure("-e ab --text xab"), HasSubstr("m_axis_tuser should be"));
}

TEST_F(VerifyStream, FailsADesignThatDoesNotPack) {
  NEEDS_SLOW_TOOLS();
  compile("-e abc --bytes 4 --report frame");
  EXPECT_THAT(failure("-e abc --text abc --pack"), HasSubstr("the wrong patterns match"));
}

TEST_F(VerifyStream, SaysAnEventsFieldsAndChecksTheCap) {
  NEEDS_SLOW_TOOLS();
  compile("-e a -e ab --report ends");
  spoil("m_axis_tdata", "sound & ~(64'd1 << 32)");
  EXPECT_THAT(failure("-e a -e ab --text ab"),
              HasSubstr("should be (offset 2, pattern 1), but is (offset 2, pattern 0)"));

  compile("-e a --report ends --max-reports 2");
  EXPECT_THAT(failure("-e a --max-reports 1 --text aa"),
              HasSubstr("(offset 2, pattern 0, truncated, tlast), but is (offset 2, pattern 0)"));
}

TEST_F(VerifyStream, FailsAnEndThatWaitsForInput) {
  NEEDS_SLOW_TOOLS();
  // The pattern is the same, but the circuit looks ahead.
  compile("-e ab(\\b|\\B) -e c$ --report ends");
  EXPECT_THAT(failure("-e ab -e cd --text abababababababab"), HasSubstr("waits for more input"));
}

// The gate shuts for a clock after each beat that the condition picks.
constexpr const char* kPause = "reg pause; always @(posedge clk) pause <= !rst && ";

TEST_F(VerifyStream, GrantsClocksOnlyForEvents) {
  NEEDS_SLOW_TOOLS();
  compile("-e ab --report matched");
  throttle("pause", kPause + std::string("s_axis_tvalid && sound && s_axis_tlast;"));
  EXPECT_THAT(failure("-e ab --text x --text y"), HasSubstr("below full rate"));

  // A clock for each match is within the rule, but not past the cap.
  const std::string after_each_a =
      kPause + std::string("s_axis_tvalid && sound && s_axis_tdata == \"a\";");
  compile("-e a --report ends --max-reports 2");
  throttle("pause", after_each_a);
  expect_pass("-e a --rtl m.v --simulator icarus --text xaxxaxaaaxx");
  EXPECT_THAT(failure("-e a --text " + std::string(140, 'a'), "verilator"),
              HasSubstr("below full rate"));
}

TEST_F(VerifyStream, FailsAnOutputThatFollowsAnInput) {
  NEEDS_SLOW_TOOLS();
  compile("-e ab --register-ready");
  EXPECT_THAT(failure("-e ab --text xab --register-output"),
              HasSubstr("follows an input within a clock"));
}

TEST_F(VerifyStream, BothTestbenchesFailAtTheSamePlace) {
  NEEDS_SLOW_TOOLS();
  const auto expect_in_both = [&](const std::string& options, const char* message) {
    const std::string in_icarus = failure(options);
    EXPECT_THAT(in_icarus, HasSubstr(message));
    EXPECT_EQ(failure(options, "verilator"), in_icarus);
  };
  compile("-e ab --register-output --user-width 3 --id-width 12");
  spoil("m_axis_tid", "m_axis_tvalid ? sound : {12{&s_axis_tuser}}");
  expect_in_both("-e ab --text xab", "m_axis_tid follows an input within a clock");

  compile("-e ab --bytes 2 --pack --user-width 3");
  spoil("m_axis_tuser", "m_axis_tlast || m_axis_tready ? sound : ~sound");
  expect_in_both("-e ab --text xabab", "m_axis_tuser changes before its beat is taken");

  compile("-e ab --report ends");
  throttle("pause", kPause + std::string("s_axis_tvalid && sound && s_axis_tdata == \"z\";"));
  expect_in_both("-e ab --text abzzz", "below full rate");
}

}  // namespace
}  // namespace fsmith
