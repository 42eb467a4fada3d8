// Compares what a design did in a trial with what it should have done.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "sim/model/beats.h"
#include "sim/model/trials.h"
#include "sim/simulators/recording.h"

namespace fsmith::sim {

enum class Fault : std::uint8_t {
  WrongPatterns,
  WrongFields,  // Of a token or an event.
  WrongSideband,
  WrongLast,
  StrayBit,  // In the padding, or in a dropped lane.
  SurplusBeat,
  MissingBeat,
  InputRefused,
  BelowFullRate,
  ReadyPath,
  OutputPath,
  UnstableOutput,
  ValidInReset,
  UnknownOutput,
  Breakdown,  // The simulation cannot go on.
};

struct Failure {
  Fault fault{};
  std::string message;
  std::size_t frame = 0;
  std::uint64_t offset = 0;  // Bytes of the frame up to and with the one at fault.
  // For Fault::WrongPatterns.
  std::vector<PatternId> expected;
  std::vector<PatternId> actual;
  // Output beats that the trial had given before.
  std::uint64_t earlier_beats = 0;
};

// The first thing that went wrong. `expected` has an entry for each episode.
std::optional<Failure> score(const Trial& trial, std::span<const Expectation> expected,
                             const Recording& recording, const BeatFormat& format);

}  // namespace fsmith::sim
