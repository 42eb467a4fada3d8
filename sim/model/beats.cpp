#include "sim/model/beats.h"

#include <algorithm>

#include "circuit/lexer/tokenizer.h"
#include "driver/compile.h"
#include "driver/whole_dfa.h"
#include "sim/testbench/protocol.h"

namespace fsmith::sim {
namespace {

// A design that looks ahead at all may wait for this many bytes.
constexpr std::size_t kMostLookahead = 2;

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
  return tokens ? circuit::kTokenBits : kind_of(report).result_bits({lanes, patterns});
}

std::size_t BeatFormat::output_bytes() const {
  const char* name = wiring.plain ? "match" : "m_axis_tdata";
  return (std::ranges::find(ports, name, &circuit::Port::name)->width + 7) / 8;
}

bool BeatFormat::has_beat_for_each_input() const {
  return !tokens && kind_of(report).has_beat_for_each_input;
}

std::size_t BeatFormat::input_beats(const SentFrame& frame) const {
  const std::size_t with_bytes = (frame.bytes.size() + lanes - 1) / lanes;
  return frame.ending == Ending::LastBeat ? with_bytes : with_bytes + 1;
}

std::size_t BeatFormat::beats_due(std::size_t sent) const {
  const std::size_t held = (lookahead + lanes - 1) / lanes;
  return has_beat_for_each_input() ? sent - std::min(sent, held) : 0;
}

BeatFormat beat_format(const formats::Source& source, const circuit::CircuitOptions& options) {
  return {options.lanes,
          source.nfa.pattern_count(),
          options.report,
          source.nfa.lookahead() > 0 ? kMostLookahead : 0,
          options.register_ready,
          wiring_of(source, options),
          token_format(source, options),
          driver::ports_of(source, options),
          options.max_reports};
}

Expectation expect(const Episode& episode, const BeatFormat& format, Matcher& matcher) {
  Expectation expectation;
  OutputBeats& beats = expectation.beats;
  const bool keeps_offsets = !format.has_beat_for_each_input();
  const circuit::BeatSink add_beat = [&](std::span<const std::uint32_t> ones,
                                         std::uint64_t offset) {
    for (const std::uint32_t bit : ones) {
      beats.ones.push_back({beats.count, bit});
    }
    ++beats.count;
    if (keeps_offsets) {
      expectation.offsets.push_back(offset);
    }
  };
  for (const SentFrame& frame : episode) {
    const auto run = [&](const Matcher::EndSink& sink) {
      frame.bytes.for_each_piece([&](std::string_view piece) { matcher.feed(piece, sink); });
      return matcher.finish(sink);
    };
    kind_of(format.report)
        .expect({format.lanes, format.patterns, format.max_reports},
                {frame.bytes.size(), format.input_beats(frame), run}, add_beat);
    beats.ones.push_back({beats.count - 1, testbench::kLastBit});
    expectation.frame_ends.push_back(beats.count);
  }
  return expectation;
}

}  // namespace fsmith::sim
