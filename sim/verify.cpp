#include "sim/verify.h"

#include <fmt/format.h>

#include <utility>

#include "driver/compile.h"
#include "sim/checker.h"
#include "sim/simulator.h"
#include "sim/test_plan.h"
#include "sim/token_stimulus.h"
#include "support/escape.h"
#include "support/files.h"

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
  return {compile(source, options.circuit, options.name.value_or(""), diagnostics).verilog};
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
  if (!options.frames && guide.map && format.tokens) {
    return make_token_stimulus(*guide.map, *format.tokens,
                               {.seed = options.seed, .effort = options.effort});
  }
  if (!options.frames) {
    const Visibility visibility = visibility_of(options.circuit.report, source.mode);
    return plan_stimulus(source.nfa, guide.dfa, options.circuit.lanes,
                         {visibility, options.seed, options.effort});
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

// Comes before the build, so that the sources are there to look at if that fails.
void keep_sources(const Rtl& rtl, const BeatFormat& format, const fs::path& folder) {
  std::error_code cause;
  fs::create_directories(folder, cause);
  if (cause) {
    throw Error(
        ExitStatus::BadInput,
        fmt::format("cannot make the folder {}: {}", printable(folder.string()), cause.message()),
        "give --keep a folder that you can write to");
  }
  write_simulation_sources(rtl, format, folder);
}

// What an earlier run left under these names would pass for this one's.
void keep_or_remove(const fs::path& file, const std::optional<std::string>& bytes) {
  if (bytes) {
    write_file(file, *bytes);
  } else {
    std::error_code ignored;
    fs::remove(file, ignored);
  }
}

std::optional<std::string> failing_frames_in_hex(const Verdict& verdict) {
  if (!verdict.counterexample) {
    return std::nullopt;
  }
  std::string lines;
  for (const std::string& frame : verdict.counterexample->frames) {
    lines += to_hex(frame) + '\n';
  }
  return lines;
}

}  // namespace

Verdict verify(const Source& source, VerifyOptions options, Diagnostics& diagnostics) {
  const Rtl rtl = design_under_test(source, options, diagnostics);
  const BeatFormat format = beat_format(source, options.circuit);
  const Guide guide = guide_for(source, format, options);
  Stimulus stimulus = stimulus_for(guide, source, format, options);
  fit_frames(stimulus.frames, format.wiring, options.frames.has_value());
  const std::span<const std::string> frames = stimulus.frames;
  if (options.keep) {
    keep_sources(rtl, format, *options.keep);
  }
  note_shortfalls(stimulus, diagnostics);

  const BuildOptions build{.optimizes = count_bytes(frames) + frames.size() > kLongSimulationBytes,
                           .traces = options.keep.has_value()};
  const Simulator simulator(rtl, format, build);
  Checker checker(simulator, source, format, options.seed);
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
  if (options.keep) {
    const std::optional<Counterexample>& small = verdict.counterexample;
    keep_or_remove(*options.keep / "failing.hex", failing_frames_in_hex(verdict));
    keep_or_remove(*options.keep / "waveform.vcd",
                   small ? checker.waveform(small->frames, small->finding)
                         : checker.waveform(frames, finding));
  }
  return verdict;
}

}  // namespace fsmith
