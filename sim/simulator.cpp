#include "sim/simulator.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <csignal>

#include "sim/ports.h"
#include "support/diagnostic.h"
#include "support/escape.h"
#include "support/process.h"

namespace fsmith {

std::string_view testbench_source(std::string_view file_name);

namespace {

namespace fs = std::filesystem;

constexpr Tool kVerilator{"verilator", "verilator"};
constexpr Tool kCompiler{"g++", "g++"};

constexpr std::array<std::string_view, 7> kTestbenchFiles{
    "testbench.cpp", "verilated_device.inc", "axis_ports.inc", "plain_ports.inc",
    "device.h",      "protocol.h",           "random.h"};

// Bounds the compiler's memory. Below it, fewer units are faster: most of a small unit's time goes
// on Verilator's headers.
constexpr std::uintmax_t kUnitBytes = std::uintmax_t{4} << 20U;
constexpr std::size_t kLargeDesignBytes = std::size_t{1} << 20U;
constexpr std::uint64_t kTracedClocks = 5'000;
constexpr int kSignalled = 128;

void verilate(const Rtl& rtl, const fs::path& folder, const BuildOptions& options) {
  Invocation invocation{.tool = kVerilator, .folder = folder};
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
  if (rtl.file) {
    // For `include. The link's name has no space, whatever its target's has.
    std::error_code ignored;
    fs::create_directory_symlink(fs::absolute(*rtl.file).parent_path(), folder / "beside", ignored);
    add({"-Ibeside"});
  }
  if (options.traces) {
    add({"--trace", "--trace-max-width", "65536"});
  }
  const ProcessResult result = run_process(invocation);
  if (!result.succeeded()) {
    blame_rtl(rtl, result.output);
  }
  if (!result.succeeded() || !fs::exists(folder / "model/Vdesign.h")) {
    throw_tool_failure(kVerilator, result);
  }
}

// Source files that are compiled as one.
struct Unit {
  std::string text;
  std::uintmax_t bytes = 0;
  bool is_optimized = false;
};

void add_to_unit(std::vector<Unit>& units, const std::string& file, std::uintmax_t bytes,
                 bool is_optimized) {
  auto unit = std::ranges::find_if(units, [&](const Unit& candidate) {
    return candidate.is_optimized == is_optimized && candidate.bytes < kUnitBytes;
  });
  if (unit == units.end()) {
    unit = units.insert(unit, {.is_optimized = is_optimized});
  }
  unit->text += fmt::format("#include \"{}\"\n", file);
  unit->bytes += bytes;
}

// Verilator's runtime and the model's files named Slow run once, and are never worth optimizing.
std::vector<Unit> plan_units(const fs::path& folder, const BuildOptions& options) {
  std::vector<Unit> units;
  add_to_unit(units, "verilated.cpp", 0, false);
  add_to_unit(units, "verilated_threads.cpp", 0, false);
  if (options.traces) {
    add_to_unit(units, "verilated_vcd_c.cpp", 0, false);
  }
  add_to_unit(units, "testbench.cpp", 0, options.optimizes);
  add_to_unit(units, "verilated_device.inc", 0, options.optimizes);
  std::vector<fs::path> files(fs::directory_iterator(folder / "model"), {});
  std::ranges::sort(files);
  for (const fs::path& file : files) {
    const std::string name = file.filename().string();
    const bool is_hot = !name.ends_with("Slow.cpp") && !name.starts_with("Vdesign__Trace");
    if (file.extension() == ".cpp") {
      add_to_unit(units, name, fs::file_size(file), options.optimizes && is_hot);
    }
  }
  return units;
}

fs::path verilator_headers(const fs::path& folder) {
  const std::string root = run_tool({kVerilator, {"--getenv", "VERILATOR_ROOT"}, folder});
  return fs::path(root.substr(0, root.find('\n'))) / "include";
}

// Verilator's own makefile compiles the runtime apart and optimized, which takes far longer.
// -Og runs as fast here as -O1, whose reassociation takes minutes over wide ORs.
void compile_model(const fs::path& folder, const BuildOptions& options) {
  const fs::path headers = verilator_headers(folder);
  std::vector<std::string> link{"-o", "testbench", "-pthread"};
  for (const Unit& unit : plan_units(folder, options)) {
    const std::string name = fmt::format("unit{}", link.size());
    write_file(folder / (name + ".cpp"), unit.text);
    run_tool({kCompiler,
              {"-c", name + ".cpp", "-std=gnu++17", "-w", "-pipe",
               unit.is_optimized ? "-Og" : "-O0", options.traces ? "-DVM_TRACE=1" : "-DVM_TRACE=0",
               "-Imodel", "-I" + headers.string(), "-I" + (headers / "vltstd").string()},
              folder});
    link.push_back(name + ".o");
  }
  run_tool({kCompiler, link, folder});
}

// Why the design stopped the simulation, if it was the design that did.
std::optional<std::string> breakdown_of(const ProcessResult& result) {
  if (result.status == kSignalled + SIGVTALRM) {
    return "the design hangs: its simulation never finishes a clock";
  }
  constexpr std::string_view kBrokenRule = "%Rule: ";
  if (const std::size_t rule = result.output.find(kBrokenRule); rule != std::string::npos) {
    const std::size_t text = rule + kBrokenRule.size();
    return printable(result.output.substr(text, result.output.find('\n', text) - text));
  }
  const std::size_t start = result.output.find("%Error");
  if (result.status != kSignalled + SIGABRT || start == std::string::npos) {
    return std::nullopt;
  }
  const std::string line = result.output.substr(start, result.output.find('\n', start) - start);
  return "the design stops its simulation: " + printable(line);
}

}  // namespace

void write_simulation_sources(const Rtl& rtl, const BeatFormat& format, const fs::path& folder) {
  write_file(folder / "wiring.h", wiring_header(format.wiring, format.patterns));
  std::error_code ignored;
  if (!rtl.file || !fs::equivalent(*rtl.file, folder / kDesignFile, ignored)) {
    write_file(folder / kDesignFile, rtl.verilog);
  }
  for (const std::string_view file : kTestbenchFiles) {
    write_file(folder / file, testbench_source(file));
  }
}

Simulator::Simulator(const Rtl& rtl, const BeatFormat& format, const BuildOptions& options) {
  require_tool(kVerilator);
  require_tool(kCompiler);
  write_simulation_sources(rtl, format, folder_.path());
  verilate(rtl, folder_.path(), options);
  check_ports(read_file(folder_.path() / "model/Vdesign.h"), format,
              rtl.file.value_or(kDesignFile).string());
  compile_model(folder_.path(), options);
}

Recording Simulator::run(const Script& script) const {
  return run(script, {});
}

std::optional<std::string> Simulator::waveform(const Script& script) const {
  const Recording recording = run(script);
  if (recording.breakdown) {
    return std::nullopt;
  }
  const std::uint64_t clocks = recording.end.clock;
  const std::uint64_t first = clocks - std::min(clocks, kTracedClocks);
  static_cast<void>(run(script, {"waveform.vcd", std::to_string(first)}));
  return read_file(folder_.path() / "waveform.vcd");
}

Recording Simulator::run(const Script& script, const std::vector<std::string>& more) const {
  const fs::path& folder = folder_.path();
  const std::string header(reinterpret_cast<const char*>(&script.header), sizeof script.header);
  write_file(folder / "script", header + script.steps);
  fs::remove(folder / "events");
  const std::string program = (folder / "testbench").string();
  Invocation invocation{{program, ""}, {"script", "events"}, folder};
  invocation.arguments.insert(invocation.arguments.end(), more.begin(), more.end());
  const ProcessResult result = run_process(invocation);
  if (std::optional<std::string> breakdown = breakdown_of(result)) {
    return {.breakdown = std::move(breakdown)};
  }
  if (!result.succeeded() || !fs::exists(folder / "events")) {
    throw_tool_failure({"the simulation", ""}, result);
  }
  return read_recording(read_file(folder / "events"));
}

}  // namespace fsmith
