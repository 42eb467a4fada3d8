// Output beats and their ports in words.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "sim/model/beats.h"

namespace fsmith::sim {

// The highest digit first, with no leading zero. `bits` are the sorted numbers of the ones.
std::string hex_of_bits(std::span<const std::uint32_t> bits);

// The name of the output port that holds a beat's bit, or that testbench::kLastBit and the like
// stand for.
std::string port_of(std::uint32_t bit, const BeatFormat& format);

// Null for a bit of any other port.
const SidebandWiring* sideband_of(std::uint32_t bit, const BeatFormat& format);

// As in "length 5, rule 2, tlast". A field of one bit is named only if it is set.
std::string describe_fields(const OutputBeats& beats, std::uint64_t beat, const BeatFormat& format);

// As in "0x1f".
std::string describe_sideband(const OutputBeats& beats, std::uint64_t beat,
                              const SidebandWiring& sideband, const BeatFormat& format);

}  // namespace fsmith::sim
