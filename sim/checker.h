// Runs frames through a simulated design and through the software matcher.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "automata/matcher.h"
#include "formats/source.h"
#include "sim/scoreboard.h"
#include "sim/simulator.h"

namespace fsmith {

// A failure, and the trial of its frames' plan that shows it.
struct Finding {
  Failure failure;
  std::size_t trial = 0;
  std::size_t frames_reached = 0;  // By this trial and those before it.
};

// The same frames and seed always give the same result. The simulator and source must outlive it.
class Checker {
 public:
  Checker(const Simulator& simulator, const Source& source, const BeatFormat& format,
          std::uint64_t seed);

  // Runs the trials of the frames' plan until one fails.
  std::optional<Finding> check(std::span<const std::string> frames);

  std::optional<Finding> check_trial(std::span<const std::string> frames, std::size_t trial);

  // Leads up to the failure. Without one, it shows a short trial with stalls and resets.
  std::optional<std::string> waveform(std::span<const std::string> frames,
                                      const std::optional<Finding>& finding);

 private:
  std::vector<Expectation> expect_all(const Trial& trial);
  std::optional<Finding> run(const TrialPlan& plan, std::size_t number);

  const Simulator* simulator_;
  BeatFormat format_;
  std::uint64_t seed_;
  Matcher matcher_;
};

}  // namespace fsmith
