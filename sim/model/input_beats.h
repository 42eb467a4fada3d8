// The beats that a frame is sent in, and the sidebands that they carry.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "sim/model/beats.h"

namespace fsmith::sim {

// Stands for the number of a frame's beat with tlast, which is not known ahead if it is sparse.
inline constexpr std::uint64_t kLastInputBeat = UINT64_MAX;

struct InputBeat {
  std::uint64_t number = 0;  // In its frame, or kLastInputBeat.
  std::uint64_t offset = 0;  // The frame's bytes before it.
  std::size_t kept = 0;

  [[nodiscard]] bool is_last() const { return number == kLastInputBeat; }
};

// Gives each frame its seed, and makes some sparse if the design packs and `may_be_sparse`.
void vary_beats(Trial& trial, const BeatFormat& format, bool may_be_sparse);

// For a frame that a reset ends, this counts a closing beat that is never sent.
std::uint64_t dense_beats(const SentFrame& frame, std::size_t lanes);

// Packed, they are always the frame's dense beats.
void for_each_input_beat(const SentFrame& frame, std::size_t lanes,
                         const std::function<void(const InputBeat&)>& take);

// What the frame's beat with that number carries, the lowest byte first.
std::string sideband_value(const SidebandWiring& sideband, const SentFrame& frame,
                           std::uint64_t number);

}  // namespace fsmith::sim
