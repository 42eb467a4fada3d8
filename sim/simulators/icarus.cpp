// The simulator that Icarus Verilog makes of a design and the Verilog testbench.
#include <fmt/core.h>

#include <iomanip>
#include <sstream>

#include "sim/simulators/ports.h"
#include "sim/simulators/simulator.h"
#include "sim/simulators/verilog_bench.h"
#include "support/files/files.h"

namespace fsmith::sim {
namespace {

namespace fs = std::filesystem;

constexpr Tool kIcarusCompiler{"iverilog", "iverilog"};
constexpr Tool kIcarusRunner{"vvp", "iverilog"};

// The testbench prints a dot every few clocks. A design that loops within one clock silences it.
constexpr std::chrono::seconds kLongestSilence{60};

Direction direction_of_keyword(std::string_view keyword) {
  if (keyword == "/INPUT") {
    return Direction::Input;
  }
  return keyword == "/OUTPUT" ? Direction::Output : Direction::InOut;
}

// The top module's scope comes first in a compiled design, with a line like
// `.port_info 0 /INPUT 1 "clk";` for each port.
PortShapes ports_in_program(const std::string& program) {
  PortShapes ports;
  std::istringstream lines(program);
  std::size_t scopes = 0;
  for (std::string line; std::getline(lines, line) && scopes < 2;) {
    scopes += line.find(" .scope module, ") != std::string::npos ? 1U : 0U;
    std::istringstream fields(line);
    std::string directive;
    std::string keyword;
    std::string name;
    std::size_t index = 0;
    std::size_t bits = 0;
    fields >> directive >> index >> keyword >> bits >> std::quoted(name);
    if (fields && directive == ".port_info") {
      ports[name] = {direction_of_keyword(keyword), bits};
    }
  }
  return ports;
}

class IcarusDesign : public Simulator {
 public:
  IcarusDesign(const Rtl& rtl, const BeatFormat& format, const BuildOptions& options)
      : time_limit_(options.time_limit) {
    require_tool(kIcarusCompiler);
    require_tool(kIcarusRunner);
    const std::string module = top_module(rtl);
    stage_design(folder_.path(), rtl.verilog, rtl.file);
    build(rtl, module, "design.vvp", {kDesignFile});
    check_ports(ports_in_program(read_file(folder_.path() / "design.vvp")), format, rtl);
    write_file(folder_.path() / kBenchFile, verilog_bench(module, format));
    build(rtl, bench_module(module), "bench.vvp", {kBenchFile, kDesignFile});
  }

  [[nodiscard]] Recording run(const Script& script) const override { return play(script, {}); }

 private:
  void build(const Rtl& rtl, const std::string& top, const std::string& product,
             std::initializer_list<std::string_view> sources) const {
    // Like Verilator, this takes SystemVerilog in any file.
    Invocation invocation{kIcarusCompiler,
                          {"-g2012", "-s", top, "-o", product, fmt::format("-I{}", kIncludeFolder)},
                          folder_.path(),
                          time_limit_};
    invocation.arguments.insert(invocation.arguments.end(), sources.begin(), sources.end());
    if (const ProcessResult result = run_process(invocation); !result.succeeded()) {
      blame_rtl_for_icarus(rtl, result.output);
      throw_tool_failure(kIcarusCompiler, result);
    }
    require_product(invocation, product);
  }

  [[nodiscard]] std::string trace(const Script& script, std::uint64_t first_clock) const override {
    static_cast<void>(play(script, {fmt::format("+waveform_from={}", first_clock)}));
    return read_file(folder_.path() / "design_tb.vcd");
  }

  [[nodiscard]] Recording play(const Script& script, const std::vector<std::string>& more) const {
    const fs::path& folder = folder_.path();
    write_in_pieces(folder / kStimulusFile,
                    [&](const PieceSink& write) { write_stimulus_lines(script, write); });
    fs::remove(folder / "events");
    Invocation invocation{
        kIcarusRunner, {"-n", "bench.vvp", "+record"}, folder, time_limit_, kLongestSilence};
    invocation.arguments.insert(invocation.arguments.end(), more.begin(), more.end());
    const ProcessResult result = run_process(invocation);
    const bool has_begun = result.output.find(kBegun) != std::string::npos;
    if (result.fell_silent && has_begun) {
      return {.breakdown = "the design hangs: its simulation never finishes a clock"};
    }
    if (std::optional<std::string> rule = broken_plain_rule(result.output)) {
      return {.breakdown = std::move(rule)};
    }
    if (!result.succeeded()) {
      throw_tool_failure(kIcarusRunner, result);
    }
    if (has_begun && result.output.find(kEnded) == std::string::npos) {
      return {.breakdown = "the design calls $finish or $stop"};
    }
    require_product(invocation, "events");
    return read_event_lines(folder / "events");
  }

  // What the testbench prints around a recorded run.
  static constexpr std::string_view kBegun = "%Recording";
  static constexpr std::string_view kEnded = "%Recorded";

  ScratchFolder folder_;
  std::chrono::seconds time_limit_;
};

}  // namespace

std::optional<std::string> preprocess_with_icarus(const Rtl& rtl, std::chrono::seconds limit) {
  return preprocess(rtl, {kIcarusCompiler, {"-g2012", "-E", "-o", "-"}, {}, limit});
}

std::unique_ptr<Simulator> build_with_icarus(const Rtl& rtl, const BeatFormat& format,
                                             const BuildOptions& options) {
  return std::make_unique<IcarusDesign>(rtl, format, options);
}

}  // namespace fsmith::sim
