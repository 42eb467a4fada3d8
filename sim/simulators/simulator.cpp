#include "sim/simulators/simulator.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/diagnostic.h"
#include "support/escape.h"

namespace fsmith::sim {
namespace {

constexpr std::uint64_t kTracedClocks = 5'000;

}  // namespace

std::optional<std::string> Simulator::waveform(const Script& script) const {
  const Recording recording = run(script);
  if (recording.breakdown) {
    return std::nullopt;
  }
  const std::uint64_t clocks = recording.end.clock;
  return trace(script, clocks - std::min(clocks, kTracedClocks));
}

std::optional<std::string> broken_plain_rule(const std::string& output) {
  constexpr std::string_view kLead = "%Rule: ";
  const std::size_t rule = output.find(kLead);
  if (rule == std::string::npos) {
    return std::nullopt;
  }
  const std::size_t text = rule + kLead.size();
  return printable(output.substr(text, output.find('\n', text) - text));
}

void require_product(const Invocation& invocation, const std::string& product) {
  std::error_code missing;
  if (std::filesystem::file_size(invocation.folder / product, missing) == 0 || missing) {
    const std::filesystem::path program = invocation.tool.program;
    throw Error(ExitStatus::ToolFailed,
                fmt::format("{} ended without writing {}", program.filename().string(), product),
                "check that the folder for temporary files has room, and see 'fsmith doctor'");
  }
}

}  // namespace fsmith::sim
