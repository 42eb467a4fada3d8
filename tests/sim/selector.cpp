#include "sim/selector.h"

#include <fmt/core.h>

#include "circuit/lexer/tokenizer.h"
#include "driver/compile.h"
#include "sim/sources.h"

namespace fsmith::test {
namespace {

using namespace sim;

constexpr std::size_t kMostPatterns = 8;
constexpr const char* kChoiceFile = "choice";

// The choice is read from a file. Only the chosen design's clock runs.
constexpr std::string_view kSelector = R"(
module selector (
    input wire clk, rst, s_axis_tlast, s_axis_tvalid, m_axis_tready,
    input wire [{lanes}-1:0] s_axis_tkeep,
    input wire [8*{lanes}-1:0] s_axis_tdata,
    output wire s_axis_tready, m_axis_tlast, m_axis_tvalid,
    output wire [{width}-1:0] m_axis_tdata);
  integer file, chosen;
  initial begin
    file = $fopen("{file}", "r");
    if ($fscanf(file, "%d", chosen) != 1) $stop;
  end
  wire [2:0] flags [0:{count}-1];
  wire [{width}-1:0] data [0:{count}-1];
  assign {{s_axis_tready, m_axis_tlast, m_axis_tvalid}} = flags[chosen];
  assign m_axis_tdata = data[chosen];
{instances}endmodule
)";

constexpr std::string_view kInstance = R"(
  design_{0} instance_{0} (.clk(clk && chosen == {0}), .s_axis_tready(flags[{0}][2]),
      .m_axis_tlast(flags[{0}][1]), .m_axis_tvalid(flags[{0}][0]), .m_axis_tdata(data[{0}]), .*);
)";

BeatFormat shared_format(const std::vector<Case>& cases) {
  BeatFormat format{.lanes = cases.front().options.lanes, .patterns = kMostPatterns};
  if (cases.front().source.lexer) {
    format.tokens.emplace();
  }
  format.ports = format.tokens
                     ? circuit::tokenizer_ports({})
                     : circuit::stream_ports({.lanes = format.lanes}, format.result_bits());
  return format;
}

Rtl behind_selector(const std::vector<Case>& cases, const std::filesystem::path& choice) {
  Rtl rtl;
  std::string instances;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    Diagnostics diagnostics;
    const std::string name = fmt::format("design_{}", i);
    rtl.verilog += driver::compile(cases[i].source, cases[i].options, name, diagnostics).verilog;
    instances += fmt::format(fmt::runtime(kInstance), i);
  }
  rtl.verilog += fmt::format(fmt::runtime(kSelector), fmt::arg("file", choice.string()),
                             fmt::arg("lanes", cases.front().options.lanes),
                             fmt::arg("width", 8 * shared_format(cases).output_bytes()),
                             fmt::arg("count", cases.size()), fmt::arg("instances", instances));
  return rtl;
}

}  // namespace

Case case_of(const std::vector<std::string>& patterns, Mode mode,
             const circuit::CircuitOptions& options) {
  return {fmt::format("{}, mode {}, report {}, encoding {}, {} lanes{}", patterns.front(),
                      name_of(kModeNames, mode), name_of(circuit::kReportNames, options.report),
                      name_of(circuit::kEncodings, options.encoding), options.lanes,
                      options.register_ready ? ", registered ready" : ""),
          source_of(patterns, mode), options};
}

Selector::Selector(const std::vector<Case>& cases)
    : simulator_(build_with_verilator(behind_selector(cases, folder_.path() / kChoiceFile),
                                      shared_format(cases), {.optimizes = true})) {}

std::optional<Finding> Selector::check(std::size_t chosen, const Case& claimed,
                                       std::span<const std::string> frames) {
  write_file(folder_.path() / kChoiceFile, std::to_string(chosen));
  const BeatFormat format = beat_format(claimed.source, claimed.options);
  return Checker(*simulator_, claimed.source, format, chosen).check(frames);
}

}  // namespace fsmith::test
