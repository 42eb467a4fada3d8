#include "sim/model/expectation.h"

#include <bit>
#include <utility>

#include "sim/model/input_beats.h"
#include "sim/testbench/protocol.h"

namespace fsmith::sim {
namespace {

constexpr unsigned kRuleShift = 32;
constexpr unsigned kOverflowBit = 48;
// What a frame that passes --max-reports may cost beyond its event beats.
constexpr std::uint64_t kDiscardClocks = 128;

// A beat's sidebands depend on whether it is its frame's last, so they are added once that is
// known.
class ExpectationWriter {
 public:
  explicit ExpectationWriter(const BeatFormat& format)
      : format_(&format),
        data_bytes_(format.output_bytes()),
        keeps_offsets_(!format.has_beat_for_each_input()) {}

  void begin_frame(const SentFrame& frame) {
    frame_ = &frame;
    frame_beats_ = 0;
  }

  // `ones` and `offset` are as in circuit::BeatSink.
  void add_beat(std::span<const std::uint32_t> ones, std::uint64_t offset) {
    if (frame_beats_++ > 0) {
      add_sidebands(
          offset_ == circuit::kWholeFrame ? kLastInputBeat : (offset_ - 1) / format_->lanes, false);
    }
    ++expectation_.beats.count;
    for (const std::uint32_t bit : ones) {
      add_one(bit);
    }
    offset_ = offset;
    if (keeps_offsets_) {
      expectation_.offsets.push_back(offset);
    }
  }

  void end_frame(std::uint64_t cost) {
    add_sidebands(kLastInputBeat, true);
    add_one(testbench::kLastBit);
    expectation_.frame_ends.push_back(expectation_.beats.count);
    expectation_.frame_costs.push_back(cost);
  }

  [[nodiscard]] std::uint64_t frame_beats() const { return frame_beats_; }
  [[nodiscard]] std::uint64_t offset() const { return offset_; }
  Expectation take() && { return std::move(expectation_); }

 private:
  void add_one(std::size_t bit) {
    OutputBeats& beats = expectation_.beats;
    beats.ones.push_back({beats.count - 1, static_cast<std::uint32_t>(bit)});
  }

  void add_sidebands(std::uint64_t input_beat, bool is_last) {
    if (frame_->ending == Ending::LastBeat &&
        input_beat + 1 == dense_beats(*frame_, format_->lanes)) {
      input_beat = kLastInputBeat;
    }
    for (const SidebandWiring& sideband : format_->wiring.sidebands) {
      if (sideband.counts_only_on_last && !is_last) {
        continue;
      }
      std::size_t first = 8 * (data_bytes_ + sideband.first_byte);
      for (const char byte : sideband_value(sideband, *frame_, input_beat)) {
        for (unsigned rest = static_cast<std::uint8_t>(byte); rest != 0; rest &= rest - 1) {
          add_one(first + static_cast<std::size_t>(std::countr_zero(rest)));
        }
        first += 8;
      }
    }
  }

  const BeatFormat* format_;
  std::size_t data_bytes_;
  bool keeps_offsets_;
  const SentFrame* frame_ = nullptr;
  std::uint64_t frame_beats_ = 0;
  std::uint64_t offset_ = 0;  // Of the latest beat.
  Expectation expectation_;
};

}  // namespace

Expectation expect(const Episode& episode, const BeatFormat& format, Matcher& matcher) {
  const circuit::ReportKind& kind = kind_of(format.report);
  ExpectationWriter writer(format);
  const circuit::BeatSink add_beat = [&](std::span<const std::uint32_t> ones,
                                         std::uint64_t offset) { writer.add_beat(ones, offset); };
  for (const SentFrame& frame : episode) {
    std::uint64_t events = 0;
    const auto run = [&](const Matcher::EndSink& sink) {
      const Matcher::EndSink count = [&](MatchEnd end) {
        ++events;
        sink(end);
      };
      frame.bytes.for_each_piece([&](std::string_view piece) { matcher.feed(piece, count); });
      std::vector<PatternId> matched = matcher.finish(count);
      events = kind.shows == Preserve::EveryEnd ? events : matched.size();
      return matched;
    };
    writer.begin_frame(frame);
    kind.expect(format.shape(), {frame.bytes.size(), dense_beats(frame, format.lanes), run},
                add_beat);
    const std::uint64_t cap = format.max_reports.value_or(UINT64_MAX);
    const std::uint64_t cost = events > cap ? cap + kDiscardClocks : events;
    writer.end_frame(kind.is_serial ? cost : 0);
  }
  return std::move(writer).take();
}

Expectation expect(const Episode& episode, const BeatFormat& format, TokenMatcher& matcher) {
  ExpectationWriter writer(format);
  std::vector<std::uint32_t> ones;
  const TokenMatcher::TokenSink add = [&](const Token& token, std::string_view /*text*/) {
    std::uint64_t data = static_cast<std::uint32_t>(token.length);
    data |= std::uint64_t{index_of(token.rule)} << kRuleShift;
    data |= std::uint64_t{token.is_overflow ? 1U : 0U} << kOverflowBit;
    for (ones.clear(); data != 0; data &= data - 1) {
      ones.push_back(static_cast<std::uint32_t>(std::countr_zero(data)));
    }
    writer.add_beat(ones, token.offset + token.length);
  };
  for (const SentFrame& frame : episode) {
    writer.begin_frame(frame);
    frame.bytes.for_each_piece([&](std::string_view piece) { matcher.feed(piece, add); });
    matcher.finish(add);
    if (writer.frame_beats() == 0 || writer.offset() < frame.bytes.size()) {
      add({.offset = frame.bytes.size()}, "");
    }
    writer.end_frame(0);
  }
  return std::move(writer).take();
}

}  // namespace fsmith::sim
