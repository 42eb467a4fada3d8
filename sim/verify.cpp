#include "sim/verify.h"

#include <fmt/format.h>

#include <utility>

#include "driver/compile.h"
#include "driver/option_checks.h"
#include "sim/checker.h"
#include "sim/keep.h"
#include "sim/test_plan.h"
#include "sim/token_stimulus.h"
#include "synth/gate_level.h"

namespace fsmith {
namespace {

namespace fs = std::filesystem;

// From about here, optimizing the model saves more time than it takes.
constexpr std::uint64_t kLongSimulationBytes = 500'000;

Rtl design_under_test(const Source& source, const VerifyOptions& options,
                      Diagnostics& diagnostics) {
  if (options.rtl) {
    check_interface(source, options.circuit);
    return read_rtl(*options.rtl, options.name);
  }
  Design design = compile(source, options.circuit, options.name.value_or(""), diagnostics);
  return {std::move(design.verilog), std::move(design.module)};
}

std::optional<Rtl> netlist_under_test(const Rtl& rtl, const VerifyOptions& options) {
  if (options.netlist_target == nullptr) {
    return std::nullopt;
  }
  const std::string module = top_module(rtl);
  std::optional<fs::path> beside;
  if (rtl.file) {
    beside = fs::absolute(*rtl.file).parent_path();
  }
  return Rtl{gate_level_verilog(module, rtl.verilog, beside, *options.netlist_target,
                                options.tool_time_limit),
             module};
}

// What the frames are made from and their coverage is counted in. With neither, it is the NFA.
struct Guide {
  std::optional<Dfa> dfa;
  std::optional<ScanMap> map;
};

Guide guide_for(const Source& source, const BeatFormat& format, const VerifyOptions& options) {
  if (source.lexer && format.tokens) {
    return {.map = map_lexer(*source.lexer, *format.tokens, options.effort)};
  }
  return {.dfa = affordable_dfa(source.nfa, options.circuit.limits, options.effort)};
}

Coverage coverage_of(const Guide& guide, const Source& source, std::span<const std::string> sent) {
  if (guide.map) {
    return guide.map->coverage(sent);
  }
  return guide.dfa ? count_coverage(*guide.dfa, source.alphabet, sent)
                   : count_coverage(source.nfa, sent);
}

Stimulus stimulus_for(const Guide& guide, const Source& source, const BeatFormat& format,
                      VerifyOptions& options) {
  const StimulusOptions wanted{visibility_of(options.circuit.report, source.mode), options.seed,
                               options.effort, options.simulator.thrift};
  if (!options.frames && guide.map && format.tokens) {
    return make_token_stimulus(*guide.map, *format.tokens, wanted);
  }
  if (!options.frames) {
    return plan_stimulus(source.nfa, guide.dfa, options.circuit.lanes, wanted);
  }
  if (options.frames->empty()) {
    throw Error(ExitStatus::BadInput, "there are no frames to simulate",
                "give at least one, or leave the option out and verify makes its own");
  }
  return {std::move(*options.frames)};
}

void note_shortfalls(const Stimulus& stimulus, Diagnostics& diagnostics) {
  if (!stimulus.shortfalls.empty()) {
    diagnostics.note(
        fmt::format("these tests are a sample; --effort N takes N times as much:\n  {}",
                    fmt::join(stimulus.shortfalls, "\n  ")));
  }
}

}  // namespace

Verdict verify(const Source& source, VerifyOptions options, Diagnostics& diagnostics) {
  const Rtl rtl = design_under_test(source, options, diagnostics);
  const BeatFormat format = beat_format(source, options.circuit);
  const Guide guide = guide_for(source, format, options);
  Stimulus stimulus = stimulus_for(guide, source, format, options);
  fit_frames(stimulus.frames, format.wiring, options.frames.has_value());
  const std::span<const std::string> frames = stimulus.frames;
  const std::optional<Rtl> netlist = netlist_under_test(rtl, options);
  std::optional<OutputFolder> kept;
  if (options.keep) {
    kept = keep_sources(rtl, netlist, format, *options.keep, options.outputs);
  }
  note_shortfalls(stimulus, diagnostics);

  const BuildOptions build{.optimizes = count_bytes(frames) + frames.size() > kLongSimulationBytes,
                           .traces = options.keep.has_value(),
                           .time_limit = options.tool_time_limit};
  const auto simulator = options.simulator.build(netlist ? *netlist : rtl, format, build);
  Checker checker(*simulator, source, format, options.seed);
  const std::optional<Finding> finding = checker.check(frames);

  const std::span<const std::string> sent =
      finding ? frames.first(finding->frames_reached) : frames;
  Verdict verdict{.frames = sent.size(),
                  .bytes = count_bytes(sent),
                  .coverage = coverage_of(guide, source, sent),
                  .shortfalls = stimulus.shortfalls};
  if (finding) {
    verdict.failure = finding->failure;
    verdict.failing_frame = frames[finding->failure.frame];
    verdict.counterexample = shrink(checker, frames, finding->failure);
  } else if (source.lexer) {
    verdict.bytes_per_clock = checker.bytes_per_clock();
  }
  if (kept) {
    keep_run(checker, frames, finding, verdict.counterexample, *kept);
  }
  return verdict;
}

}  // namespace fsmith
