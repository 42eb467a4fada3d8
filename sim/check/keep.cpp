#include "sim/check/keep.h"

#include "sim/simulators/model_build.h"
#include "sim/simulators/verilog_bench.h"
#include "support/escape.h"

namespace fsmith::sim {
namespace {

namespace fs = std::filesystem;

constexpr const char* kNetlistFile = "design_netlist.v";
constexpr const char* kFailingFile = "failing.hex";
constexpr const char* kWaveformFile = "waveform.vcd";

}  // namespace

std::string hex_lines(std::span<const std::string> frames) {
  std::string lines;
  for (const std::string& frame : frames) {
    lines += to_hex(frame) + '\n';
  }
  return lines;
}

OutputFolder keep_sources(const Rtl& rtl, const std::optional<Rtl>& netlist,
                          const BeatFormat& format, const fs::path& folder, Outputs outputs) {
  FolderPlan plan{.flag = "--keep",
                  .files = testbench_sources(format),
                  .later = {kFailingFile, kWaveformFile, std::string(kStimulusFile),
                            std::string(kExpectedFile)},
                  .mark_file = std::string(kBenchFile),
                  .mark_text = "// A self-checking testbench for "};
  plan.files.emplace(kBenchFile, verilog_bench(top_module(rtl), format));
  if (rtl.file) {
    add_rtl_inputs(*rtl.file, outputs);
  }
  if (!rtl.file || !is_same_file(*rtl.file, folder / kDesignFile)) {
    plan.files.emplace(kDesignFile, rtl.expanded.value_or(rtl.verilog));
  }
  if (netlist) {
    plan.files.emplace(kNetlistFile, netlist->verilog);
  } else {
    plan.stale.emplace_back(kNetlistFile);
  }
  return {std::move(outputs), folder, plan};
}

void keep_run(Checker& checker, const FrameList& frames, const std::optional<Finding>& finding,
              const std::optional<Counterexample>& small, OutputFolder& folder) {
  const FrameList shown = small ? FrameList(small->frames) : frames;
  const std::optional<Finding> failure = small ? small->finding : finding;
  if (small) {
    folder.write(kFailingFile, hex_lines(small->frames));
  }
  if (const std::optional<std::string> waveform = checker.waveform(shown, failure)) {
    folder.write(kWaveformFile, *waveform);
  }
  const Vectors vectors = checker.vectors(shown, failure);
  folder.write(std::string(kStimulusFile), vectors.stimulus);
  folder.write(std::string(kExpectedFile), vectors.expected);
}

}  // namespace fsmith::sim
