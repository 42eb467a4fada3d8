// The report with an output beat for each input beat, and a bit for each lane and pattern.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "circuit/stream/report.h"

namespace fsmith::circuit {
namespace {

void expect_position_beats(ReportShape shape, const FrameScan& frame, const BeatSink& add_beat) {
  std::uint64_t beat = 0;
  std::vector<std::uint32_t> ones;
  const auto go_to = [&](std::uint64_t wanted) {
    for (; beat < wanted; ++beat) {
      add_beat(ones, beat * shape.lanes + 1);
      ones.clear();
    }
  };
  frame.run([&](MatchEnd end) {
    go_to((end.offset - 1) / shape.lanes);
    const std::size_t lane = (end.offset - 1) % shape.lanes;
    ones.push_back(static_cast<std::uint32_t>(lane * shape.patterns + index_of(end.pattern)));
  });
  go_to(frame.input_beats);
}

std::string describe_position_beats(ReportShape shape) {
  return fmt::format(
      "Each input beat gives one output beat. Bit {}k says that pattern k ends at that byte.",
      shape.lanes > 1 ? fmt::format("lane * {} + ", shape.patterns) : "");
}

}  // namespace

Results add_end_bits(Pipeline& pipeline, const AcceptSignals& accepts, const Nfa& nfa) {
  const std::size_t pattern_count = nfa.pattern_count();
  Logic& logic = pipeline.logic();
  Decoder& decoder = pipeline.decoder();
  std::vector<std::vector<Bit>> causes(decoder.lanes() * pattern_count);
  for (const AcceptSignal& signal : accepts) {
    causes[signal.lane * pattern_count + index_of(signal.accept.pattern)].push_back(
        logic.all_of({signal.bit, decoder.is_followed_by(signal.lane, signal.accept.before)}));
  }
  std::vector<Bit> results;
  Stage stage = 1;
  for (std::size_t i = 0; i < causes.size(); ++i) {
    const std::string name =
        fmt::format("p{}_match{}", i % pattern_count, decoder.lane_suffix(i / pattern_count));
    results.push_back(logic.name(logic.any_of(causes[i]), name));
    stage = std::max(stage, pipeline.earliest(results.back()));
  }
  std::vector<Expr> bits;
  bits.reserve(results.size());
  for (const Bit result : results) {
    bits.push_back(pipeline.at(result, stage));
  }
  return {{.data = concat(std::move(bits)),
           .last = pipeline.last(stage),
           .valid = pipeline.valid(stage),
           .sidebands = pipeline.sidebands(stage)},
          stage};
}

const ReportKind kPositionReport{
    .shows = Preserve::EveryEnd,
    .has_beat_for_each_input = true,
    .result_bits = [](ReportShape shape) { return shape.lanes * shape.patterns; },
    .add_circuit = add_end_bits,
    .expect = expect_position_beats,
    .describe = describe_position_beats};

}  // namespace fsmith::circuit
