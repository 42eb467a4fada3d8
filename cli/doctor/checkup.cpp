#include "cli/doctor/checkup.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <sstream>

#include "sim/simulators/build_cache.h"
#include "support/diagnostic.h"
#include "support/escape.h"
#include "support/files/files.h"

namespace fsmith::cli {
namespace {

constexpr std::size_t kMostQuotedBytes = 120;

struct KnownTool {
  Tool tool;
  std::string_view flag;
  // Text on the line that holds the version. The version comes after it.
  std::string_view banner;
  std::string_view needed_for;
  bool essential = false;
  // A tool that cannot tell its version is known by its usage, which it ends with status 1.
  bool tells_version = true;
};

constexpr std::array<KnownTool, 8> kKnownTools{{
    {{"verilator", "verilator"}, "--version", "Verilator ", "verify and regress", true},
    // As in "g++ (Debian 12.2.0-14) 12.2.0".
    {{"g++", "g++"}, "--version", "g++ (", "verify and regress", true},
    {{"yosys", "yosys"}, "-V", "Yosys ", "synth and verify --netlist", true},
    {{"nextpnr-ice40", "nextpnr-ice40"}, "--version", "Place and Route", "synth for iCE40", true},
    {{"iverilog", "iverilog"}, "-V", "Icarus Verilog version ", "verify --simulator icarus"},
    {{"vvp", "iverilog"}, "-V", "Icarus Verilog runtime version ", "verify --simulator icarus"},
    {{"dot", "graphviz"}, "-V", "graphviz version ", "pictures from explain and convert"},
    {{"icepack", "fpga-icestorm"}, "-h", "Usage: ", "bitstreams for iCE40 boards", false, false},
}};

// The first word of `text` that has a number with a point in it, as "0.4-1+b1" and "nextpnr-0.7"
// do.
std::optional<std::string> first_version(std::string_view text) {
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  for (std::size_t point = 1; point + 1 < text.size(); ++point) {
    if (text[point] == '.' && is_digit(text[point - 1]) && is_digit(text[point + 1])) {
      const std::size_t start = text.find_last_of(" (", point) + 1;
      return printable(text.substr(start, text.find_first_of(" )\r", point) - start));
    }
  }
  return std::nullopt;
}

std::optional<std::string> after_banner(const std::string& output, std::string_view banner) {
  const std::size_t found = output.find(banner);
  if (found == std::string::npos) {
    return std::nullopt;
  }
  const std::size_t start = found + banner.size();
  return output.substr(start, std::min(output.find('\n', start) - start, kMostQuotedBytes));
}

std::string what_it_printed(const std::string& output) {
  std::istringstream lines(output);
  std::string line;
  std::getline(lines >> std::ws, line);
  return line.empty() ? "printed nothing"
                      : fmt::format("printed '{}'", printable(line.substr(0, kMostQuotedBytes)));
}

void judge_answer(const KnownTool& known, const ProcessResult& result, ToolCheck& check) {
  const std::string command = fmt::format("'{} {}'", known.tool.program, known.flag);
  const std::optional<std::string> answer = after_banner(result.output, known.banner);
  const bool is_usage = !known.tells_version && answer && result.status <= 1 &&
                        answer->find(known.tool.program) != std::string::npos;
  if (result.timed_out) {
    check.health = ToolHealth::Hangs;
    check.problem = command + " did not finish in time";
  } else if (is_usage) {
    check.health = ToolHealth::Ok;
  } else if (result.status != 0) {
    check.health = ToolHealth::Fails;
    check.problem = fmt::format("{} failed with status {} and {}", command, result.status,
                                what_it_printed(result.output));
  } else {
    check.version = answer && known.tells_version ? first_version(*answer) : std::nullopt;
    check.health = check.version ? ToolHealth::Ok : ToolHealth::Unrecognized;
    if (!check.version) {
      check.problem = fmt::format("{} {}", command, what_it_printed(result.output));
    }
  }
}

ToolCheck check_tool(const KnownTool& known, const std::filesystem::path& folder,
                     std::chrono::seconds time_limit) {
  ToolCheck check{.tool = known.tool, .needed_for = known.needed_for, .essential = known.essential};
  try {
    check.path = require_tool(known.tool).string();
    judge_answer(known, run_process({known.tool, {std::string(known.flag)}, folder, time_limit}),
                 check);
  } catch (const Error& error) {
    check.health = check.path ? ToolHealth::Fails : ToolHealth::Missing;
    check.problem = error.diagnostics().front().message;
  }
  return check;
}

CacheCheck check_cache() {
  try {
    if (const std::optional<sim::BuildCache> cache = sim::BuildCache::from_environment()) {
      return {.folder = cache->folder().string(), .mebibytes = cache->most_bytes() >> 20U};
    }
    return {.problem =
                "it is turned off, or its folder cannot be written, which makes verify slower; see "
                "FSMITH_CACHE"};
  } catch (const Error& error) {
    const Diagnostic& diagnostic = error.diagnostics().front();
    return {.problem = fmt::format("{}; {}", diagnostic.message, diagnostic.hint)};
  }
}

}  // namespace

bool Checkup::passed() const {
  return std::ranges::all_of(tools, [](const ToolCheck& check) {
    return !check.essential || check.health == ToolHealth::Ok;
  });
}

Checkup check_machine(std::chrono::seconds time_limit) {
  const ScratchFolder scratch;
  Checkup checkup{.cache = check_cache()};
  for (const KnownTool& known : kKnownTools) {
    checkup.tools.push_back(check_tool(known, scratch.path(), time_limit));
  }
  return checkup;
}

}  // namespace fsmith::cli
