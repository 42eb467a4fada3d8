#include "sim/check/checker.h"

#include <fmt/core.h>

#include <utility>

#include "sim/model/expectation.h"
#include "sim/model/input_beats.h"
#include "support/progress.h"

namespace fsmith::sim {
namespace {

// Output beats that a waveform shows from the one at fault on.
constexpr std::uint64_t kTrailingBeats = 4;
// No further trial is added to vectors of this size.
constexpr std::size_t kMostVectorBytes = std::size_t{8} << 20U;

// The vectors of a design that passed need only the start of a huge frame.
void shorten_frames(Trial& trial) {
  constexpr std::uint64_t kMostBytes = std::uint64_t{1} << 18U;
  for (Episode& episode : trial.episodes) {
    for (SentFrame& frame : episode) {
      frame.bytes = frame.bytes.substr(0, kMostBytes);
    }
  }
}

std::variant<Matcher, TokenMatcher> matcher_for(const formats::Source& source,
                                                const BeatFormat& format) {
  if (source.lexer && format.tokens) {
    return TokenMatcher(*format.tokens->scanner, *source.lexer, format.tokens->backup);
  }
  return std::variant<Matcher, TokenMatcher>(std::in_place_type<Matcher>, source.nfa, source.mode);
}

double rate_of(const Episode& episode, const Recording& recording) {
  std::uint64_t bytes = 0;
  for (const SentFrame& frame : episode) {
    bytes += frame.bytes.size();
  }
  return static_cast<double>(bytes) / static_cast<double>(recording.end.clock - kFramingClocks);
}

}  // namespace

Checker::Checker(const Simulator& simulator, const formats::Source& source,
                 const BeatFormat& format, std::uint64_t seed)
    : simulator_(&simulator), format_(format), seed_(seed), matcher_(matcher_for(source, format)) {}

std::optional<Finding> Checker::check(const FrameList& frames) {
  const TrialPlan plan(frames, format_.lanes, seed_);
  const std::string unit = fmt::format("of {} trials", plan.size());
  Progress progress("simulating");
  for (std::size_t number = 0; number < plan.size(); ++number) {
    progress.show(number, unit);
    if (std::optional<Finding> finding = run(plan, number)) {
      return finding;
    }
  }
  return std::nullopt;
}

std::optional<Finding> Checker::check_trial(const FrameList& frames, std::size_t trial) {
  const TrialPlan plan(frames, format_.lanes, seed_);
  return trial < plan.size() ? run(plan, trial) : std::nullopt;
}

std::optional<std::string> Checker::waveform(const FrameList& frames,
                                             const std::optional<Finding>& finding) {
  const Trial trial =
      trial_of(TrialPlan(frames, format_.lanes, seed_), finding ? finding->trial : 1);
  Script script = write_script(trial, expect_all(trial), format_);
  if (finding) {
    script.header.most_beats = finding->failure.earlier_beats + kTrailingBeats;
  }
  return simulator_->waveform(script);
}

Vectors Checker::vectors(const FrameList& frames, const std::optional<Finding>& finding) {
  const TrialPlan plan(frames, format_.lanes, seed_);
  const std::size_t end = finding ? finding->trial + 1 : plan.size();
  Vectors vectors;
  for (std::size_t number = finding ? finding->trial : 0;
       number < end && vectors.stimulus.size() + vectors.expected.size() < kMostVectorBytes;
       ++number) {
    Trial trial = trial_of(plan, number);
    if (!finding) {
      shorten_frames(trial);
    }
    const std::vector<Expectation> expected = expect_all(trial);
    write_stimulus_lines(write_script(trial, expected, format_),
                         [&](std::string_view line) { vectors.stimulus += line; });
    vectors.expected += expected_lines(expected);
  }
  return vectors;
}

// The first trial shows the full rate, so it is dense, and has no needless empty beat for a lexer.
Trial Checker::trial_of(const TrialPlan& plan, std::size_t number) const {
  Trial trial = plan.trial(number);
  if (format_.tokens && number == 0) {
    for (SentFrame& frame : trial.episodes.front()) {
      frame.ending = frame.bytes.empty() ? Ending::EmptyBeat : Ending::LastBeat;
    }
  }
  vary_beats(trial, format_, number > 0);
  return trial;
}

std::vector<Expectation> Checker::expect_all(const Trial& trial) {
  std::vector<Expectation> expected;
  expected.reserve(trial.episodes.size());
  for (const Episode& episode : trial.episodes) {
    expected.push_back(
        std::visit([&](auto& matcher) { return expect(episode, format_, matcher); }, matcher_));
  }
  return expected;
}

std::optional<Finding> Checker::run(const TrialPlan& plan, std::size_t number) {
  const Trial trial = trial_of(plan, number);
  const std::vector<Expectation> expected = expect_all(trial);
  const Recording recording = simulator_->run(write_script(trial, expected, format_));
  if (std::optional<Failure> failure = score(trial, expected, recording, format_)) {
    const std::size_t reached = plan.frames_reached(number, failure->frame);
    return Finding{std::move(*failure), number, reached};
  }
  if (number == 0) {
    bytes_per_clock_ = rate_of(trial.episodes.front(), recording);
  }
  return std::nullopt;
}

}  // namespace fsmith::sim
