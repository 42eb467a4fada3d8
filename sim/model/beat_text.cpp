#include "sim/model/beat_text.h"

#include <fmt/format.h>

#include <vector>

#include "sim/testbench/protocol.h"

namespace fsmith::sim {
namespace {

// The ones among `width` bits of a beat, numbered from `first`.
std::vector<std::uint32_t> ones_within(const OutputBeats& beats, std::uint64_t beat,
                                       std::uint64_t first, std::uint64_t width) {
  std::vector<std::uint32_t> bits;
  for (const SetBit one : beats.ones) {
    if (one.beat == beat && one.bit >= first && one.bit - first < width) {
      bits.push_back(static_cast<std::uint32_t>(one.bit - first));
    }
  }
  return bits;
}

}  // namespace

std::string hex_of_bits(std::span<const std::uint32_t> bits) {
  std::vector<unsigned> digits(bits.empty() ? 1 : bits.back() / 4 + 1);
  for (const std::uint32_t bit : bits) {
    digits[bit / 4] |= 1U << (bit % 4);
  }
  return fmt::format("{:x}", fmt::join(digits.rbegin(), digits.rend(), ""));
}

const SidebandWiring* sideband_of(std::uint32_t bit, const BeatFormat& format) {
  for (const SidebandWiring& sideband : format.wiring.sidebands) {
    const std::size_t first = format.output_bytes() + sideband.first_byte;
    if (bit / 8 >= first && bit / 8 < first + sideband.bytes()) {
      return &sideband;
    }
  }
  return nullptr;
}

std::string port_of(std::uint32_t bit, const BeatFormat& format) {
  switch (bit) {
    case testbench::kValidBit:
      return "m_axis_tvalid";
    case testbench::kReadyBit:
      return "s_axis_tready";
    case testbench::kLastBit:
      return "m_axis_tlast";
    default:
      const SidebandWiring* sideband = sideband_of(bit, format);
      return "m_axis_t" + (sideband != nullptr ? sideband->name : "data");
  }
}

std::string describe_fields(const OutputBeats& beats, std::uint64_t beat,
                            const BeatFormat& format) {
  std::vector<std::string> words;
  for (const auto& [name, low, width] : format.fields()) {
    std::uint64_t value = 0;
    for (const std::uint32_t bit : ones_within(beats, beat, low, width)) {
      value |= std::uint64_t{1} << bit;
    }
    if (width > 1) {
      words.push_back(fmt::format("{} {}", name, value));
    } else if (value != 0) {
      words.emplace_back(name);
    }
  }
  if (!ones_within(beats, beat, testbench::kLastBit, 1).empty()) {
    words.emplace_back("tlast");
  }
  return fmt::format("{}", fmt::join(words, ", "));
}

std::string describe_sideband(const OutputBeats& beats, std::uint64_t beat,
                              const SidebandWiring& sideband, const BeatFormat& format) {
  const std::size_t first = 8 * (format.output_bytes() + sideband.first_byte);
  return "0x" + hex_of_bits(ones_within(beats, beat, first, sideband.bits));
}

}  // namespace fsmith::sim
