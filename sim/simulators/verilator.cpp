// The simulator that Verilator and g++ make of a design and the C++ testbench.
#include <fmt/core.h>

#include <csignal>
#include <cstdlib>
#include <sstream>

#include <fstream>
#include "sim/simulators/model_build.h"
#include "sim/simulators/ports.h"
#include "sim/simulators/simulator.h"
#include "support/diagnostic.h"
#include "support/escape.h"
#include "support/files/files.h"

namespace fsmith::sim {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kLargeDesignBytes = std::size_t{1} << 20U;
constexpr int kSignalled = 128;
constexpr const char* kModelHeader = "model/Vdesign.h";

void verilate(const Rtl& rtl, const fs::path& folder, const BuildOptions& options) {
  Invocation invocation{.tool = kVerilator, .folder = folder, .time_limit = options.time_limit};
  std::vector<std::string>& arguments = invocation.arguments;
  const auto add = [&](std::initializer_list<std::string_view> words) {
    arguments.insert(arguments.end(), words.begin(), words.end());
  };
  add({"--cc", kDesignFile, "--prefix", "Vdesign", "--Mdir", "model", "--no-timing"});
  add({"--x-assign", "unique", "--x-initial", "unique"});
  add({"-Wno-fatal", "-Wno-lint", "-Wno-style", "-Werror-MULTITOP"});
  // The time of these two passes grows far faster than a design, and they gain little here.
  add({"-fno-dfg", "-fno-reorder"});
  // So does a compiler's with a function's length.
  add({"--output-split-cfuncs", "2000"});
  // When Verilator 5.006 cuts a deep expression in two, the part can lose its high bits.
  add({"--comp-limit-parens", "0"});
  if (rtl.verilog.size() > kLargeDesignBytes) {
    // Only this divides a block of thousands of registers under one `if`.
    add({"--comp-limit-blocks", "2"});
  }
  // Verilator 5.006 loses the enable of a block of more than 64 registers that it makes a table.
  add({"-fno-table"});
  if (rtl.module) {
    add({"--top-module", *rtl.module});
  }
  add({fmt::format("-I{}", kIncludeFolder)});
  if (options.traces) {
    add({"--trace", "--trace-max-width", "65536"});
  }
  const ProcessResult result = run_process(invocation);
  if (!result.succeeded()) {
    blame_rtl_for_verilator(rtl, result.output);
    throw_tool_failure(kVerilator, result);
  }
  require_product(invocation, kModelHeader);
}

std::optional<Direction> direction_of_macro(std::string_view macro) {
  if (macro.starts_with("VL_INOUT")) {
    return Direction::InOut;
  }
  if (macro.starts_with("VL_IN")) {
    return Direction::Input;
  }
  return macro.starts_with("VL_OUT") ? std::optional(Direction::Output) : std::nullopt;
}

// Each is declared by a line like `VL_IN8(&s_axis_tdata,7,0);`.
PortShapes ports_in_header(const std::string& model_header) {
  PortShapes ports;
  std::istringstream lines(model_header);
  for (std::string line; std::getline(lines, line);) {
    std::istringstream fields(line);
    std::string macro;
    std::string name;
    long left = 0;
    long right = 0;
    char comma = 0;
    std::getline(fields >> std::ws, macro, '&');
    std::getline(fields, name, ',');
    const std::optional<Direction> direction = direction_of_macro(macro);
    if (fields >> left >> comma >> right && direction) {
      ports[name] = {*direction, static_cast<std::size_t>(std::abs(left - right)) + 1};
    }
  }
  return ports;
}

// Why the design stopped the simulation, if it was the design that did.
std::optional<std::string> breakdown_of(const ProcessResult& result) {
  if (result.status == kSignalled + SIGVTALRM) {
    return "the design hangs: its simulation never finishes a clock";
  }
  if (std::optional<std::string> rule = broken_plain_rule(result.output)) {
    return rule;
  }
  const std::size_t start = result.output.find("%Error");
  if (result.status != kSignalled + SIGABRT || start == std::string::npos) {
    return std::nullopt;
  }
  const std::string line = result.output.substr(start, result.output.find('\n', start) - start);
  return "the design stops its simulation: " + printable(line);
}

class VerilatedDesign : public Simulator {
 public:
  VerilatedDesign(const Rtl& rtl, const BeatFormat& format, const BuildOptions& options)
      : time_limit_(options.time_limit) {
    require_tool(kVerilator);
    require_tool(kCxxCompiler);
    stage_design(folder_.path(), rtl.verilog, rtl.file);
    write_testbench_sources(format, folder_.path());
    verilate(rtl, folder_.path(), options);
    check_ports(ports_in_header(read_file(folder_.path() / kModelHeader)), format, rtl);
    build_model(folder_.path(), options);
  }

  [[nodiscard]] Recording run(const Script& script) const override { return play(script, {}); }

 private:
  [[nodiscard]] std::string trace(const Script& script, std::uint64_t first_clock) const override {
    static_cast<void>(play(script, {"waveform.vcd", std::to_string(first_clock)}));
    return read_file(folder_.path() / "waveform.vcd");
  }

  [[nodiscard]] Recording play(const Script& script, const std::vector<std::string>& more) const {
    const fs::path& folder = folder_.path();
    write_in_pieces(folder / "script", [&](const PieceSink& write) {
      write({reinterpret_cast<const char*>(&script.header), sizeof script.header});
      FrameView(script.steps, 0, script.steps.size()).for_each_piece(write);
    });
    fs::remove(folder / "events");
    const std::string program = (folder / "testbench").string();
    Invocation invocation{{program, ""}, {"script", "events"}, folder, time_limit_};
    invocation.arguments.insert(invocation.arguments.end(), more.begin(), more.end());
    const ProcessResult result = run_process(invocation);
    if (std::optional<std::string> breakdown = breakdown_of(result)) {
      return {.breakdown = std::move(breakdown)};
    }
    if (!result.succeeded()) {
      throw_tool_failure({"the simulation", ""}, result);
    }
    require_product(invocation, "events");
    std::ifstream events(folder / "events", std::ios::binary);
    return read_recording([&] {
      testbench::Event event;
      events.read(reinterpret_cast<char*>(&event), sizeof event);
      return events ? std::optional(event) : std::nullopt;
    });
  }

  ScratchFolder folder_;
  std::chrono::seconds time_limit_;
};

}  // namespace

std::optional<std::string> preprocess_with_verilator(const Rtl& rtl, std::chrono::seconds limit) {
  return preprocess(rtl, {kVerilator, {"-E", "-P", "--pp-comments", "-Wno-REDEFMACRO"}, {}, limit});
}

std::unique_ptr<Simulator> build_with_verilator(const Rtl& rtl, const BeatFormat& format,
                                                const BuildOptions& options) {
  return std::make_unique<VerilatedDesign>(rtl, format, options);
}

}  // namespace fsmith::sim
