// Runs frames through a simulated design and through the software matcher.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <variant>

#include "automata/lexer/token_matcher.h"
#include "automata/match/matcher.h"
#include "formats/common/source.h"
#include "sim/check/scoreboard.h"
#include "sim/simulators/simulator.h"
#include "sim/simulators/verilog_bench.h"

namespace fsmith::sim {

// A failure, and the trial of its frames' plan that shows it.
struct Finding {
  Failure failure;
  std::size_t trial = 0;
  std::size_t frames_reached = 0;  // By this trial and those before it.
};

// The same frames and seed always give the same result. The simulator and source must outlive it.
class Checker {
 public:
  Checker(const Simulator& simulator, const formats::Source& source, const BeatFormat& format,
          std::uint64_t seed);

  // Runs the trials of the frames' plan until one fails.
  std::optional<Finding> check(const FrameList& frames);

  std::optional<Finding> check_trial(const FrameList& frames, std::size_t trial);

  // Leads up to the failure. Without one, it shows a short trial with stalls and resets.
  std::optional<std::string> waveform(const FrameList& frames,
                                      const std::optional<Finding>& finding);

  // The trial that shows the failure. Without one, the plan's trials as far as they stay small.
  Vectors vectors(const FrameList& frames, const std::optional<Finding>& finding);

  // In the last run of the first trial, which has no stalls: from the first byte to the last beat.
  [[nodiscard]] double bytes_per_clock() const { return bytes_per_clock_; }

 private:
  [[nodiscard]] Trial trial_of(const TrialPlan& plan, std::size_t number) const;
  std::vector<Expectation> expect_all(const Trial& trial);
  std::optional<Finding> run(const TrialPlan& plan, std::size_t number);

  const Simulator* simulator_;
  BeatFormat format_;
  std::uint64_t seed_;
  std::variant<Matcher, TokenMatcher> matcher_;
  double bytes_per_clock_ = 0;
};

}  // namespace fsmith::sim
