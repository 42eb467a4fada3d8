// Generated designs in Icarus Verilog, which has X, against PCRE2. Neither end uses sim/'s checker.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "driver/compile.h"
#include "harness/matching_frames.h"
#include "harness/needs.h"
#include "harness/paths.h"
#include "harness/pcre2_oracle.h"
#include "sim/selector.h"
#include "support/process/process.h"

namespace fsmith {
namespace {

using namespace sim;

constexpr Tool kCompiler{"iverilog", "iverilog"};
constexpr Tool kRunner{"vvp", "iverilog"};

// What goes in, and what must come out, as the lines that icarus_bench.v reads and prints.
class Beats {
 public:
  Beats(const circuit::CircuitOptions& options, std::size_t patterns)
      : lanes_(options.lanes),
        patterns_(patterns),
        by_frame_(options.report == circuit::Report::Frame) {}

  void add_frame(std::string_view frame, const FrameResult& result) {
    const std::size_t beats = std::max<std::size_t>(1, (frame.size() + lanes_ - 1) / lanes_);
    for (std::size_t beat = 0; beat < beats; ++beat) {
      add_input(frame.substr(beat * lanes_, lanes_), beat + 1 == beats);
    }
    std::vector<std::string> rows(by_frame_ ? 1 : beats, std::string(output_bits(), '0'));
    if (by_frame_) {
      for (const PatternId pattern : result.matched) {
        rows.front()[index_of(pattern)] = '1';
      }
    } else {
      for (const auto& [offset, pattern] : result.ends) {
        rows[(offset - 1) / lanes_][(offset - 1) % lanes_ * patterns_ + index_of(pattern)] = '1';
      }
    }
    for (std::string& row : rows) {
      std::ranges::reverse(row);
      outputs += fmt::format("{:d} {}\n", &row == &rows.back(), row);
    }
  }

  [[nodiscard]] std::size_t output_bits() const {
    return ((by_frame_ ? 1 : lanes_) * patterns_ + 7) / 8 * 8;
  }

  std::string inputs;
  std::string outputs;

 private:
  void add_input(std::string_view bytes, bool is_last) {
    inputs += fmt::format("{:d}{:0{}b}", is_last, (1U << bytes.size()) - 1, lanes_);
    for (std::size_t lane = lanes_; lane-- > 0;) {
      inputs += fmt::format("{:08b}", static_cast<Symbol>(lane < bytes.size() ? bytes[lane] : 'b'));
    }
    inputs += '\n';
  }

  std::size_t lanes_;
  std::size_t patterns_;
  bool by_frame_;
};

std::string simulate(const std::string& verilog, std::size_t lanes, const Beats& beats) {
  const ScratchFolder folder;
  write_file(folder.path() / "dut.v", verilog);
  write_file(folder.path() / "beats", beats.inputs);
  run_tool({kCompiler,
            {"-g2005", "-o", "bench", fmt::format("-Pbench.LANES={}", lanes),
             fmt::format("-Pbench.OUTPUT_BITS={}", beats.output_bits()),
             fmt::format("-Pbench.BEATS={}", std::ranges::count(beats.inputs, '\n')),
             test::project_path("tests/sim/icarus_bench.v").string(), "dut.v"},
            folder.path()});
  return run_tool({kRunner, {"-n", "bench"}, folder.path()});
}

void expect_agreement(const std::vector<std::string>& patterns, Mode mode,
                      const circuit::CircuitOptions& options) {
  const test::Case tried = test::case_of(patterns, mode, options);
  std::vector<test::Pcre2Pattern> regexes;
  regexes.reserve(patterns.size());
  for (const std::string& pattern : patterns) {
    regexes.push_back({pattern});
  }
  const test::Pcre2Oracle oracle(regexes, mode);
  Beats beats(options, patterns.size());
  std::size_t matched = 0;
  beats.add_frame("", oracle.match(""));
  for (const std::string& frame : test::matches_and_near_misses(tried.source.nfa, 25)) {
    const FrameResult result = oracle.match(frame);
    matched += result.matched.size();
    beats.add_frame(frame, result);
  }
  EXPECT_GT(matched, patterns.size()) << tried.label;
  Diagnostics diagnostics;
  const std::string verilog = driver::compile(tried.source, options, "dut", diagnostics).verilog;
  EXPECT_EQ(simulate(verilog, options.lanes, beats), beats.outputs) << tried.label;
}

TEST(Icarus, AgreesWithPcre2) {
  NEEDS_SLOW_TOOLS();
  const std::vector<std::string> small{"ab+$", "\\bb[0-9]{2,3}\\b", "^x?a"};
  const std::vector<std::string> exploding{"a.{24}b", "x[^y]{9,30}y$", "(?i)get (ab|c)*d"};
  for (const circuit::Report report : {circuit::Report::Position, circuit::Report::Frame}) {
    const bool by_frame = report == circuit::Report::Frame;
    expect_agreement(small, Mode::Search, {circuit::Encoding::Binary, report, 2, by_frame});
    expect_agreement(small, Mode::Full, {circuit::Encoding::Gray, report, 1, !by_frame});
    expect_agreement(small, Mode::Search, {circuit::Encoding::OneHot, report, 4});
    expect_agreement(small, Mode::Search, {circuit::Encoding::Rom, report, by_frame ? 2U : 1U});
    expect_agreement(small, Mode::Search, {circuit::Encoding::Subset, report, 8, by_frame});
    expect_agreement(exploding, Mode::Search, {circuit::Encoding::Subset, report, 1, !by_frame});
    expect_agreement(exploding, Mode::Search, {circuit::Encoding::Auto, report, 4});
  }
}

TEST(Icarus, ShowsARegisterThatIsNeverReset) {
  NEEDS_SLOW_TOOLS();
  Diagnostics diagnostics;
  const test::Case tried = test::case_of({"ab"}, Mode::Search, {});
  Beats beats(tried.options, 1);
  beats.add_frame("ab", test::Pcre2Oracle({{"ab"}}, Mode::Search).match("ab"));
  std::string verilog = driver::compile(tried.source, tried.options, "dut", diagnostics).verilog;
  ASSERT_EQ(simulate(verilog, 1, beats), beats.outputs);
  const std::string_view output = "skid_full_q ? skid_q :";
  verilog.replace(verilog.find(output), output.size(), "stray ? 2'h2 :");
  verilog.insert(verilog.find("  reg advance;"), "  reg stray;\n");
  EXPECT_NE(simulate(verilog, 1, beats).find("1 0000000x"), std::string::npos);
}

}  // namespace
}  // namespace fsmith
