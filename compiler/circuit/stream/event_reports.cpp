// The reports with an output beat for each match, `ends` and `matched`, and then a closing beat.
#include <fmt/core.h>

#include <array>
#include <bit>

#include "circuit/stream/event_queue.h"

namespace fsmith::circuit {
namespace {

template <decltype(&add_end_bits) AddBits>
Results add_counted_bits(Pipeline& pipeline, const AcceptSignals& accepts, const Nfa& nfa) {
  Results results = AddBits(pipeline, accepts, nfa);
  results.stream.keep = pipeline.kept_lanes(results.stage);
  return results;
}

// The beats of one frame.
class EventBeats {
 public:
  EventBeats(ReportShape shape, const BeatSink& add_beat)
      : most_(shape.max_reports.value_or(UINT64_MAX)), add_beat_(add_beat) {}

  void add(PatternId pattern, std::uint64_t offset, std::uint64_t place) {
    if (++count_ <= most_) {
      add_word(static_cast<std::uint32_t>(offset) | index_of(pattern) << kPatternField.low, place);
    }
  }

  void close(std::uint64_t length) const {
    const std::uint64_t is_cut = count_ > most_ ? 1 : 0;
    add_word(static_cast<std::uint32_t>(length) | is_cut << kTruncatedField.low, kWholeFrame);
  }

 private:
  void add_word(std::uint64_t word, std::uint64_t place) const {
    std::vector<std::uint32_t> ones;
    for (; word != 0; word &= word - 1) {
      ones.push_back(static_cast<std::uint32_t>(std::countr_zero(word)));
    }
    add_beat_(ones, place);
  }

  std::uint64_t most_;
  const BeatSink& add_beat_;
  std::uint64_t count_ = 0;
};

void expect_end_beats(ReportShape shape, const FrameScan& frame, const BeatSink& add_beat) {
  EventBeats beats(shape, add_beat);
  frame.run([&](MatchEnd end) { beats.add(end.pattern, end.offset, end.offset); });
  beats.close(frame.length);
}

void expect_matched_beats(ReportShape shape, const FrameScan& frame, const BeatSink& add_beat) {
  EventBeats beats(shape, add_beat);
  for (const PatternId pattern : frame.run([](MatchEnd) {})) {
    beats.add(pattern, 0, kWholeFrame);
  }
  beats.close(frame.length);
}

std::string describe_closing_beat(ReportShape shape) {
  return "A closing beat follows, with tlast, pattern 0 and the frame's length in bits 31:0." +
         (shape.max_reports
              ? fmt::format(" The matches of a frame are capped at {}; bit 56 of the closing beat "
                            "says that there were more.",
                            *shape.max_reports)
              : "");
}

std::string describe_end_beats(ReportShape shape) {
  return "Each end of a match gives one output beat, in order of offset and then of pattern: bits "
         "55:32 are the pattern, and 31:0 the bytes up to and with the match's last. " +
         describe_closing_beat(shape);
}

std::string describe_matched_beats(ReportShape shape) {
  return "After a frame, each pattern that matched it gives one output beat, in order: bits 55:32 "
         "are the pattern. " +
         describe_closing_beat(shape);
}

constexpr std::array kEventFields{kOffsetField, kPatternField, kTruncatedField};

std::size_t event_bits(ReportShape /*shape*/) {
  return kTruncatedField.low + 1;
}

}  // namespace

const ReportKind kEndsReport{.shows = Preserve::EveryEnd,
                             .has_beat_for_each_input = false,
                             .is_serial = true,
                             .fields = kEventFields,
                             .result_bits = event_bits,
                             .add_circuit = add_counted_bits<add_end_bits>,
                             .expect = expect_end_beats,
                             .describe = describe_end_beats};

const ReportKind kMatchedReport{.shows = Preserve::Verdicts,
                                .has_beat_for_each_input = false,
                                .is_serial = true,
                                .fields = kEventFields,
                                .result_bits = event_bits,
                                .add_circuit = add_counted_bits<add_verdict_bits>,
                                .expect = expect_matched_beats,
                                .describe = describe_matched_beats};

}  // namespace fsmith::circuit
