#include "sim/verify.h"

#include <fmt/format.h>

#include <utility>

#include "driver/compile.h"
#include "driver/options/option_table.h"
#include "driver/options/recorded_options.h"
#include "sim/check/checker.h"
#include "sim/check/keep.h"
#include "sim/stimulus/event_stimulus.h"
#include "sim/stimulus/lexer/token_stimulus.h"
#include "sim/stimulus/test_plan.h"
#include "synth/synthesize.h"

namespace fsmith::sim {
namespace {

// From about here, optimizing the model saves more time than it takes.
constexpr std::uint64_t kLongSimulationBytes = 500'000;

Rtl users_design(const formats::Source& source, VerifyOptions& options, Diagnostics& diagnostics) {
  Rtl rtl = read_rtl(options.rtl.value(), options.name);
  if (has_directives(rtl)) {
    rtl.expanded = options.simulator.preprocess(rtl, options.tool_time_limit);
  }
  for (const driver::Record& record : driver::read_records(rtl.verilog)) {
    if (is_top_module(rtl, record.module)) {
      driver::adopt_record(record, options.rtl->string(), source, options.given, options.circuit,
                           diagnostics);
    }
  }
  driver::check_interface(source, options.circuit);
  return rtl;
}

Rtl fresh_design(const formats::Source& source, const VerifyOptions& options,
                 Diagnostics& diagnostics) {
  driver::Design design =
      driver::compile(source, options.circuit, options.name.value_or(""), diagnostics);
  return {std::move(design.verilog), std::move(design.module)};
}

std::optional<Rtl> netlist_under_test(const Rtl& rtl, const VerifyOptions& options) {
  if (!options.netlist) {
    return std::nullopt;
  }
  const std::string module = top_module(rtl);
  return Rtl{synth::gate_level_verilog(module, rtl.verilog, rtl.file, *options.target,
                                       options.tool_time_limit),
             module};
}

// What the frames are made from and their coverage is counted in. With neither, it is the NFA.
struct Guide {
  std::optional<Dfa> dfa;
  std::optional<ScanMap> map;
};

Guide guide_for(const formats::Source& source, const BeatFormat& format,
                const VerifyOptions& options) {
  if (source.lexer && format.tokens) {
    return {.map = map_lexer(*source.lexer, *format.tokens, options.effort)};
  }
  return {.dfa = affordable_dfa(source.nfa, options.circuit.limits, options.effort)};
}

Coverage coverage_of(const Guide& guide, const formats::Source& source, const FrameList& sent) {
  if (guide.map) {
    return guide.map->coverage(sent);
  }
  return guide.dfa ? count_coverage(*guide.dfa, source.alphabet, sent)
                   : count_coverage(source.nfa, sent);
}

Stimulus stimulus_for(const Guide& guide, const formats::Source& source, const BeatFormat& format,
                      const VerifyOptions& options) {
  const StimulusOptions wanted{visibility_of(options.circuit.report, source.mode), options.seed,
                               options.effort, options.simulator.slowdown};
  Stimulus stimulus = guide.map && format.tokens
                          ? make_token_stimulus(*guide.map, *format.tokens, wanted)
                          : plan_stimulus(source.nfa, guide.dfa, options.circuit.lanes, wanted);
  if (kind_of(format.report).is_serial) {
    add_event_frames(stimulus, source, format, wanted);
  }
  drop_foreign_bytes(stimulus.frames, format.wiring);
  return stimulus;
}

void check_frames(const FrameList& frames, const BeatFormat& format) {
  if (frames.size() == 0) {
    throw Error(ExitStatus::BadInput, "there are no frames to simulate",
                "give at least one, or leave the option out and verify makes its own");
  }
  refuse_foreign_bytes(frames, format.wiring);
}

void note_shortfalls(const Stimulus& stimulus, Diagnostics& diagnostics) {
  if (!stimulus.shortfalls.empty()) {
    diagnostics.note(
        fmt::format("these tests are a sample; --effort N takes N times as much:\n  {}",
                    fmt::join(stimulus.shortfalls, "\n  ")));
  }
}

void warn_of_gaps(const Coverage& coverage, Diagnostics& diagnostics) {
  if (coverage.covered < coverage.total) {
    diagnostics.warn(fmt::format("these frames cover only {}; a fault in the rest would pass",
                                 coverage.describe()),
                     "verify once more with no frames given, and it makes frames for all of them");
  }
}

}  // namespace

std::vector<std::string> default_frames(const formats::Source& source,
                                        const VerifyOptions& options) {
  const BeatFormat format = beat_format(source, options.circuit);
  return stimulus_for(guide_for(source, format, options), source, format, options).frames;
}

Verdict verify(const formats::Source& source, VerifyOptions options, Diagnostics& diagnostics) {
  const Rtl rtl = options.rtl ? users_design(source, options, diagnostics)
                              : fresh_design(source, options, diagnostics);
  const BeatFormat format = beat_format(source, options.circuit);
  const Guide guide = guide_for(source, format, options);
  Stimulus stimulus = options.frames ? Stimulus() : stimulus_for(guide, source, format, options);
  const FrameList frames = options.frames.value_or(std::exchange(stimulus.frames, {}));
  check_frames(frames, format);
  const std::optional<Rtl> netlist = netlist_under_test(rtl, options);
  std::optional<OutputFolder> kept;
  if (options.keep) {
    kept = keep_sources(rtl, netlist, format, *options.keep, options.outputs);
  }
  note_shortfalls(stimulus, diagnostics);

  const BuildOptions build{.optimizes = frames.byte_count() + frames.size() > kLongSimulationBytes,
                           .traces = options.keep.has_value(),
                           .time_limit = options.tool_time_limit};
  const auto simulator = options.simulator.build(netlist ? *netlist : rtl, format, build);
  Checker checker(*simulator, source, format, options.seed);
  const std::optional<Finding> finding = checker.check(frames);

  const FrameList sent = finding ? frames.first(finding->frames_reached) : frames;
  Verdict verdict{.frames = sent.size(),
                  .bytes = sent.byte_count(),
                  .coverage = coverage_of(guide, source, sent),
                  .shortfalls = stimulus.shortfalls};
  if (finding) {
    verdict.failure = finding->failure;
    verdict.failing_bytes = excerpt(frames[finding->failure.frame], finding->failure.offset);
    verdict.counterexample = shrink(checker, frames, finding->failure);
  } else if (source.lexer) {
    verdict.bytes_per_clock = checker.bytes_per_clock();
  }
  if (options.frames && !finding) {
    warn_of_gaps(verdict.coverage, diagnostics);
  }
  if (kept) {
    keep_run(checker, frames, finding, verdict.counterexample, *kept);
  }
  return verdict;
}

}  // namespace fsmith::sim
