// The board example, simulated through its pins and built to a bitstream.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "harness/environment.h"
#include "harness/needs.h"
#include "harness/paths.h"
#include "harness/program.h"
#include "support/process/process.h"

namespace fsmith {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

const fs::path kBoardFolder = test::project_path("examples/icestick");
// In what is sent, it stands for a byte with no stop bit.
constexpr char kBrokenByte = '\x01';

// 6 clocks a bit, for tests that send much.
constexpr double kFastBaud = 2'000'000;

struct Exchange {
  std::string received;
  std::string leds;  // "GREEN RED" in binary, after each LF and at the end.
};

class Icestick : public testing::Test {
 protected:
  void build(const std::string& patterns, std::string parameters) {
    ASSERT_EQ(
        workplace.fsmith({"compile", patterns, "--report", "frame", "-o", "matcher.v"}).status, 0);
    parameters_ = std::move(parameters);
    for (const std::string& file : sources_) {
      if (file != "matcher.v") {
        fs::copy(kBoardFolder / file, workplace.path());
      }
    }
    fs::copy(test::project_path("tests/synth/icestick_bench.v"), workplace.path());
  }

  std::string run_on_sources(std::string_view program, std::vector<std::string> arguments) {
    arguments.insert(arguments.end(), sources_.begin(), sources_.end());
    // Icarus Verilog cannot have a quote in its temporary folder's path.
    arguments.insert(arguments.begin(), {"TMPDIR=.", std::string(program)});
    return run_tool({{"env", "coreutils"}, arguments, workplace.path()});
  }

  // The host sends at `speed` times the rate that it listens at.
  Exchange exchange(std::string_view sent, double baud, double speed = 1) {
    std::string words;
    for (const char byte : sent) {
      words += fmt::format("{}{:02x}\n", byte == kBrokenByte ? 0 : 1, byte & 0xff);
    }
    workplace.write("sent.hex", words);
    run_on_sources("iverilog",
                   {"-g2005", "-DPARAMETERS=" + parameters_,
                    fmt::format("-Picestick_bench.WORDS={}", sent.size()),
                    fmt::format("-Picestick_bench.SEND_BAUD={}", baud * speed),
                    fmt::format("-Picestick_bench.RECEIVE_BAUD={}", baud), "icestick_bench.v"});
    std::string received = run_tool({{"vvp", "iverilog"}, {"a.out"}, workplace.path()});
    return {std::move(received), workplace.read("leds.txt")};
  }

  // Pattern k is the k-th letter.
  void build_letters() {
    workplace.write("ten letters.regex", "/a/\n/b/\n/c/\n/d/\n/e/\n/f/\n/g/\n/h/\n/i/\n/j/\n");
    build("ten letters.regex", "#(.MATCH_BITS(16), .CLOCKS_PER_BIT(6))");
  }

  ProcessResult make_bitstream(const std::vector<std::string>& arguments) {
    const test::ScopedVariable program("FSMITH", test::program_path().string());
    const std::string script = (kBoardFolder / "make-bitstream").string();
    return run_process({{script, ""}, arguments, workplace.path()});
  }

  test::Workplace workplace;

 private:
  std::vector<std::string> sources_{"icestick.v", "matcher.v", "reporter.v", "uart_receiver.v",
                                    "uart_sender.v"};
  std::string parameters_;
};

TEST_F(Icestick, PassesLint) {
  NEEDS_SLOW_TOOLS();
  build((kBoardFolder / "patterns.regex").string(), "");
  EXPECT_EQ(run_on_sources("verilator", {"--lint-only", "-Wall"}), "");
  EXPECT_EQ(run_on_sources("iverilog", {"-g2005", "-Wall"}), "");
}

TEST_F(Icestick, ReportsMatchingLinesToAHostThatIsSlowOrFast) {
  NEEDS_SLOW_TOOLS();
  build((kBoardFolder / "patterns.regex").string(), "");
  for (const double speed : {0.97, 1.03}) {
    const Exchange result =
        exchange("ERROR?\r\nterrors\n\nGET /a.html\r1.2.3.4 \xff\n", 115'200, speed);
    EXPECT_EQ(result.received, "0000 09\r\n0003 02\r\n0004 04\r\n") << speed;
    EXPECT_EQ(result.leds, "0 1001\n0 0000\n0 0000\n0 0100\n0 0100\n") << speed;
  }
}

TEST_F(Icestick, LosesNothingWhileTheQueueHasRoom) {
  NEEDS_SLOW_TOOLS();
  build_letters();
  std::string sent;
  std::string expected;
  for (unsigned line = 0; line < 270; ++line) {
    const unsigned first = line % 10;
    const unsigned second = line / 10 % 10;
    sent += {static_cast<char>('a' + first), static_cast<char>('a' + second), '\n'};
    expected += fmt::format("{:04x} {:04x}\r\n", line, (1U << first) | (1U << second));
  }
  const Exchange result = exchange(sent, kFastBaud);
  EXPECT_EQ(result.received, expected);
  // The last line is "jg": patterns 9 and 6.
  EXPECT_THAT(result.leds, testing::EndsWith("0 0110\n"));
}

TEST_F(Icestick, MarksTheGapWhenTheQueueOverflowsAndThenGoesOn) {
  NEEDS_SLOW_TOOLS();
  build_letters();
  std::string sent;
  for (int line = 0; line < 360; ++line) {
    sent += "a\n";
  }
  // The queue has drained by the end of this line, which is number 0x168.
  sent += std::string(2900, 'b') + "\n";
  const Exchange result = exchange(sent, kFastBaud);

  const std::size_t reports = result.received.find('!') / std::string("0000 0001\r\n").size();
  ASSERT_THAT(reports, testing::AllOf(testing::Gt(256), testing::Lt(360)));
  std::string expected;
  for (std::size_t line = 0; line < reports; ++line) {
    expected += fmt::format("{:04x} 0001\r\n", line);
  }
  EXPECT_EQ(result.received, expected + "!\r\n0168 0002\r\n");
  EXPECT_THAT(result.leds, testing::EndsWith("1 0010\n"));
}

TEST_F(Icestick, MarksAByteThatHasNoStopBit) {
  NEEDS_SLOW_TOOLS();
  build_letters();
  const Exchange result = exchange(fmt::format("a\nb{}------------c\n", kBrokenByte), kFastBaud);
  EXPECT_EQ(result.received, "0000 0001\r\n!\r\n0001 0006\r\n");
  EXPECT_THAT(result.leds, testing::EndsWith("1 0110\n"));
}

TEST_F(Icestick, OneCommandMakesABitstream) {
  NEEDS_SLOW_TOOLS();
  workplace.write("my $rules.regex", "/a/\n/b/\n/c/\n/d/\n/e/\n/f/\n/g/\n/h/\n/i/\n");
  const ProcessResult result = make_bitstream({"-o", "my board.bin", "my $rules.regex"});
  ASSERT_TRUE(result.succeeded()) << result.output;
  EXPECT_THAT(result.output, HasSubstr("PASS at 12.00 MHz"));
  EXPECT_THAT(result.output, testing::Not(HasSubstr("arning")));
  run_tool({{"iceunpack", "fpga-icestorm"}, {"my board.bin", "back.asc"}, workplace.path()});
  EXPECT_THAT(workplace.read("back.asc"), HasSubstr(".device 1k"));
}

TEST_F(Icestick, ABadPatternLeavesTheOldBitstream) {
  workplace.write("icestick.bin", "old");
  workplace.write("bad.regex", "/(a/\n");
  const ProcessResult result = make_bitstream({"bad.regex"});
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.output, HasSubstr("bad.regex:1:"));
  EXPECT_EQ(workplace.read("icestick.bin"), "old");
}

}  // namespace
}  // namespace fsmith
