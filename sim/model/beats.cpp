#include "sim/model/beats.h"

#include <algorithm>

#include "driver/whole_dfa.h"
#include "sim/testbench/protocol.h"

namespace fsmith::sim {
namespace {

// A design that looks ahead at all may wait for this many bytes.
constexpr std::size_t kMostLookahead = 2;

void add_position_beats(const SentFrame& frame, const BeatFormat& format, Matcher& matcher,
                        OutputBeats& beats) {
  const Matcher::EndSink add = [&](MatchEnd end) {
    const std::uint64_t position = end.offset - 1;
    const std::size_t bit = position % format.lanes * format.patterns + index_of(end.pattern);
    beats.ones.push_back({beats.count + position / format.lanes, static_cast<std::uint32_t>(bit)});
  };
  frame.bytes.for_each_piece([&](std::string_view piece) { matcher.feed(piece, add); });
  matcher.finish(add);
  beats.count += format.input_beats(frame);
}

void add_frame_beat(const SentFrame& frame, Matcher& matcher, OutputBeats& beats) {
  const Matcher::EndSink ignore = [](MatchEnd) {};
  frame.bytes.for_each_piece([&](std::string_view piece) { matcher.feed(piece, ignore); });
  for (const PatternId pattern : matcher.finish(ignore)) {
    beats.ones.push_back({beats.count, static_cast<std::uint32_t>(pattern)});
  }
  ++beats.count;
}

std::optional<TokenFormat> token_format(const formats::Source& source,
                                        const circuit::CircuitOptions& options) {
  if (!source.lexer) {
    return std::nullopt;
  }
  const auto scanner = std::make_shared<const Scanner>(driver::scanner_of(source, options.limits));
  return TokenFormat{scanner, options.backup, backup_need(*scanner).most != 0U};
}

}  // namespace

std::size_t BeatFormat::result_bits() const {
  if (tokens) {
    return kTokenBits;
  }
  return report == circuit::Report::Position ? lanes * patterns : patterns;
}

std::size_t BeatFormat::input_beats(const SentFrame& frame) const {
  const std::size_t with_bytes = (frame.bytes.size() + lanes - 1) / lanes;
  return frame.ending == Ending::LastBeat ? with_bytes : with_bytes + 1;
}

std::size_t BeatFormat::beats_due(std::size_t sent) const {
  const std::size_t held = (lookahead + lanes - 1) / lanes;
  return report == circuit::Report::Position && !tokens ? sent - std::min(sent, held) : 0;
}

BeatFormat beat_format(const formats::Source& source, const circuit::CircuitOptions& options) {
  return {options.lanes,
          source.nfa.pattern_count(),
          options.report,
          source.nfa.lookahead() > 0 ? kMostLookahead : 0,
          options.register_ready,
          wiring_of(source, options),
          token_format(source, options)};
}

Expectation expect(const Episode& episode, const BeatFormat& format, Matcher& matcher) {
  Expectation expectation;
  OutputBeats& beats = expectation.beats;
  for (const SentFrame& frame : episode) {
    if (format.report == circuit::Report::Position) {
      add_position_beats(frame, format, matcher, beats);
    } else {
      add_frame_beat(frame, matcher, beats);
    }
    beats.ones.push_back({beats.count - 1, testbench::kLastBit});
    expectation.frame_ends.push_back(beats.count);
  }
  return expectation;
}

}  // namespace fsmith::sim
