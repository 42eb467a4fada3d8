#include "sim/simulators/model_build.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>

#include "sim/simulators/build_cache.h"
#include "support/diagnostic.h"
#include "support/escape.h"
#include "support/files/files.h"

namespace fsmith::sim {

std::string_view testbench_source(std::string_view file_name);

namespace {

namespace fs = std::filesystem;

constexpr std::array<std::string_view, 7> kTestbenchFiles{
    "testbench.cpp", "verilated_device.inc", "axis_ports.inc", "plain_ports.inc",
    "device.h",      "protocol.h",           "random.h"};

// Bounds the compiler's memory. Below it, fewer units are faster.
constexpr std::uintmax_t kUnitBytes = std::uintmax_t{4} << 20U;
// A model this small is one optimized unit, which costs less than reading the headers twice.
constexpr std::uintmax_t kSmallModelBytes = std::uintmax_t{256} << 10U;
// The precompiled headers take about half of this, and pay off only if the cache keeps them.
constexpr std::uint64_t kPreludeCacheBytes = std::uint64_t{128} << 20U;

// This runs as fast here as -O1, whose reassociation takes minutes over wide ORs.
constexpr const char* kOptimized = "-Og";
constexpr const char* kUnoptimized = "-O0";
constexpr const char* kPrelude = "prelude.h";

std::string include_line(std::string_view file) {
  return fmt::format("#include \"{}\"\n", file);
}

std::vector<fs::path> sorted_files(const fs::path& folder) {
  std::vector<fs::path> files(fs::directory_iterator(folder), {});
  std::erase_if(files, [](const fs::path& file) { return !fs::is_regular_file(file); });
  std::ranges::sort(files);
  return files;
}

// Source files that are compiled as one.
struct Unit {
  std::string text;
  std::uintmax_t bytes = 0;
  bool is_optimized = false;
};

void add_to_unit(std::vector<Unit>& units, const fs::path& file, bool is_optimized) {
  auto unit = std::ranges::find_if(units, [&](const Unit& candidate) {
    return candidate.is_optimized == is_optimized && candidate.bytes < kUnitBytes;
  });
  if (unit == units.end()) {
    unit = units.insert(unit, {.is_optimized = is_optimized});
  }
  unit->text += include_line(file.filename().string());
  unit->bytes += fs::file_size(file);
}

// The model's files named Slow run once, and are not worth optimizing.
std::vector<Unit> plan_units(const fs::path& folder, const BuildOptions& options) {
  std::vector<fs::path> files = sorted_files(folder / "model");
  std::erase_if(files, [](const fs::path& file) { return file.extension() != ".cpp"; });
  files.insert(files.begin(), folder / "verilated_device.inc");
  std::uintmax_t bytes = 0;
  for (const fs::path& file : files) {
    bytes += fs::file_size(file);
  }
  std::vector<Unit> units;
  for (const fs::path& file : files) {
    const std::string name = file.filename().string();
    const bool is_hot = !name.ends_with("Slow.cpp") && !name.starts_with("Vdesign__Trace");
    add_to_unit(units, file, bytes < kSmallModelBytes || (options.optimizes && is_hot));
  }
  return units;
}

// Verilator's own makefile would compile the runtime optimized and for each design anew.
class ModelBuilder {
 public:
  ModelBuilder(fs::path folder, const BuildOptions& options)
      : folder_(std::move(folder)),
        options_(options),
        headers_(find_headers()),
        cache_(BuildCache::from_environment()),
        toolchain_(cache_ ? describe_toolchain() : "") {}

  void build() const {
    std::vector<std::string> link{"-o", "testbench", "-pthread"};
    const std::vector<Unit> units = plan_units(folder_, options_);
    write_prelude(std::ranges::any_of(units, &Unit::is_optimized));
    for (const Unit& unit : units) {
      const std::string name = fmt::format("unit{}", link.size());
      write_file(folder_ / (name + ".cpp"), include_line(kPrelude) + unit.text);
      std::vector<std::string> arguments =
          compile_arguments(name + ".cpp", unit.is_optimized ? kOptimized : kUnoptimized);
      arguments.push_back(fmt::format("-DTRACES={:d}", options_.traces));
      run_compiler(arguments, name + ".o");
      link.push_back(name + ".o");
    }
    // Of an inline function's copies the linker takes the first, so the unoptimized ones come last.
    make_shared("testbench.cpp", "-O2", "testbench.o");
    write_file(folder_ / "runtime.cpp", include_line("verilated.cpp") +
                                            include_line("verilated_threads.cpp") +
                                            include_line("verilated_vcd_c.cpp"));
    make_shared("runtime.cpp", kUnoptimized, "runtime.o");
    link.insert(link.end(), {"testbench.o", "runtime.o"});
    run_compiler(link, "testbench");
  }

 private:
  [[nodiscard]] std::string ask(const Tool& tool, std::vector<std::string> arguments) const {
    return run_tool({tool, std::move(arguments), folder_, options_.time_limit});
  }

  [[nodiscard]] fs::path find_headers() const {
    const std::string answer = ask(kVerilator, {"--getenv", "VERILATOR_ROOT"});
    fs::path headers = fs::path(answer.substr(0, answer.find('\n'))) / "include";
    std::error_code ignored;
    if (!fs::exists(headers / "verilated.h", ignored)) {
      throw Error(ExitStatus::ToolFailed,
                  fmt::format("Verilator's headers are not in '{}'", printable(headers.string())),
                  "unset VERILATOR_ROOT, or install Verilator again");
    }
    return headers;
  }

  // All that a shared file depends on, other than its own source and flags.
  [[nodiscard]] std::string describe_toolchain() const {
    std::string text = require_tool(kCxxCompiler).string() + ask(kCxxCompiler, {"-v"});
    for (const char* name : {"CPATH", "CPLUS_INCLUDE_PATH", "GCC_EXEC_PREFIX", "COMPILER_PATH"}) {
      const char* value = std::getenv(name);
      text += fmt::format("{}={}\n", name, value != nullptr ? value : "");
    }
    for (const fs::path& file : sorted_files(headers_)) {
      text += read_file(file);
    }
    for (const std::string_view file : kTestbenchFiles) {
      text += testbench_source(file);
    }
    return text;
  }

  [[nodiscard]] std::vector<std::string> compile_arguments(const std::string& source,
                                                           const char* level) const {
    return {"-c",
            source,
            level,
            "-std=gnu++17",
            "-w",
            "-pipe",
            "-DVM_TRACE=1",
            "-Imodel",
            "-I" + headers_.string(),
            "-I" + (headers_ / "vltstd").string()};
  }

  void run_compiler(std::vector<std::string> arguments, const std::string& product) const {
    const Invocation invocation{kCxxCompiler, std::move(arguments), folder_, options_.time_limit};
    run_tool(invocation);
    require_product(invocation, product);
  }

  void make_shared(const std::string& source, const char* level, const std::string& product) const {
    const std::vector<std::string> arguments = compile_arguments(source, level);
    const auto make = [&] { run_compiler(arguments, product); };
    if (cache_) {
      const std::string key = fmt::format("{}\n{}\n{}", fmt::join(arguments, "\n"),
                                          read_file(folder_ / source), toolchain_);
      cache_->provide(key, folder_ / product, make);
    } else {
      make();
    }
  }

  // Most of a small model's time would go on Verilator's headers. The compiler finds their
  // precompiled form beside them, and passes it over in a unit that is not optimized.
  void write_prelude(bool is_worth_precompiling) const {
    write_file(folder_ / kPrelude, include_line("verilated.h") + include_line("verilated_vcd_c.h"));
    if (is_worth_precompiling && cache_ && cache_->most_bytes() >= kPreludeCacheBytes) {
      make_shared(kPrelude, kOptimized, std::string(kPrelude) + ".gch");
    }
  }

  fs::path folder_;
  BuildOptions options_;
  fs::path headers_;
  std::optional<BuildCache> cache_;
  std::string toolchain_;
};

}  // namespace

std::map<std::string, std::string> testbench_sources(const BeatFormat& format) {
  std::map<std::string, std::string> sources{
      {"wiring.h", wiring_header(format.wiring, format.patterns)}};
  for (const std::string_view file : kTestbenchFiles) {
    sources.emplace(file, testbench_source(file));
  }
  return sources;
}

void write_testbench_sources(const BeatFormat& format, const fs::path& folder) {
  for (const auto& [name, text] : testbench_sources(format)) {
    write_file(folder / name, text);
  }
}

void build_model(const fs::path& folder, const BuildOptions& options) {
  ModelBuilder(folder, options).build();
}

}  // namespace fsmith::sim
