#include "sim/model/token_beats.h"

#include <fmt/core.h>

#include <bit>

#include "sim/testbench/protocol.h"

namespace fsmith::sim {
namespace {

constexpr unsigned kRuleShift = 32;
constexpr unsigned kOverflowBit = 48;

void add_beat(const Token& token, Expectation& expectation) {
  std::uint64_t data = static_cast<std::uint32_t>(token.length);
  data |= std::uint64_t{index_of(token.rule)} << kRuleShift;
  data |= std::uint64_t{token.is_overflow ? 1U : 0U} << kOverflowBit;
  OutputBeats& beats = expectation.beats;
  for (; data != 0; data &= data - 1) {
    beats.ones.push_back({beats.count, static_cast<std::uint32_t>(std::countr_zero(data))});
  }
  ++beats.count;
  expectation.offsets.push_back(token.offset + token.length);
}

}  // namespace

Expectation expect(const Episode& episode, TokenMatcher& matcher) {
  Expectation expectation;
  OutputBeats& beats = expectation.beats;
  const TokenMatcher::TokenSink add = [&](const Token& token, std::string_view /*text*/) {
    add_beat(token, expectation);
  };
  for (const SentFrame& frame : episode) {
    const std::uint64_t earlier = beats.count;
    frame.bytes.for_each_piece([&](std::string_view piece) { matcher.feed(piece, add); });
    matcher.finish(add);
    if (beats.count == earlier || expectation.offsets.back() < frame.bytes.size()) {
      add_beat({.offset = frame.bytes.size()}, expectation);
    }
    beats.ones.push_back({beats.count - 1, testbench::kLastBit});
    expectation.frame_ends.push_back(beats.count);
  }
  return expectation;
}

std::string describe_token_beat(const OutputBeats& beats, std::uint64_t beat) {
  std::uint64_t data = 0;
  for (const SetBit one : beats.ones) {
    if (one.beat == beat && one.bit != testbench::kLastBit) {
      data |= std::uint64_t{1} << one.bit;
    }
  }
  return fmt::format("rule {} of length {}{}", static_cast<std::uint16_t>(data >> kRuleShift),
                     static_cast<std::uint32_t>(data),
                     (data >> kOverflowBit & 1U) != 0 ? " with overflow" : "");
}

}  // namespace fsmith::sim
