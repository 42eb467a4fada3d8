// Turns a trial into the testbench's script: input beats, with stalls, pauses and resets between.
#pragma once

#include <span>
#include <string>

#include "sim/model/beats.h"
#include "sim/model/trials.h"
#include "sim/testbench/protocol.h"

namespace fsmith::sim {

// Long enough for a beat too many to come out of an ordinary pipeline.
inline constexpr std::uint8_t kLingerClocks = 255;
// What a script of one episode spends before its first beat and after its last.
inline constexpr std::uint64_t kFramingClocks = 1 + kLingerClocks;

struct Script {
  testbench::Header header;
  Spool<char> steps;
  std::size_t beat_bytes = 1;  // The lanes and the sidebands.
};

// `expected` has an entry for each episode. The script takes from it only how many beats are due,
// how many are too many, and how long they may keep the input waiting.
Script write_script(const Trial& trial, std::span<const Expectation> expected,
                    const BeatFormat& format);

}  // namespace fsmith::sim
