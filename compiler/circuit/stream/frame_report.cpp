// The report with an output beat for each frame, and a bit for each pattern.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "circuit/stream/report.h"

namespace fsmith::circuit {
namespace {

// A sticky flag's LUT also reads the flag itself and `first`.
constexpr std::size_t kFlagInputs = kLutInputs - 2;

// What decides one pattern's bit of a frame's beat.
struct Verdict {
  std::vector<Bit> anywhere;  // The pattern matches if one of these is ever true.
  std::vector<Bit> at_end;    // It matches if one is true for the frame's last byte.
  Followers at_start;         // It matches emptily before these.
};

IdVector<PatternId, Verdict> verdicts_of(Pipeline& pipeline, const AcceptSignals& accepts,
                                         std::span<const Accept> initial,
                                         std::size_t pattern_count) {
  IdVector<PatternId, Verdict> verdicts(pattern_count);
  for (const Accept& accept : initial) {
    verdicts[accept.pattern].at_start = accept.before;
  }
  for (const AcceptSignal& signal : accepts) {
    Verdict& verdict = verdicts[signal.accept.pattern];
    if (verdict.at_start == Followers::any()) {
      continue;
    }
    if (signal.accept.before == Followers::any()) {
      verdict.anywhere.push_back(signal.bit);
    } else {
      const Bit is_last_byte = !pipeline.decoder().keep(signal.lane + 1);
      verdict.at_end.push_back(pipeline.logic().all_of({signal.bit, is_last_byte}));
    }
  }
  return verdicts;
}

// The flags that remember, through a frame, what has matched.
class FrameFlags {
 public:
  FrameFlags(Pipeline& pipeline, Stage stage)
      : pipeline_(pipeline),
        stage_(stage),
        section_(pipeline.add_section(stage, "Results of the frame so far",
                                      "A frame's first beat overwrites those of the frame before, "
                                      "so frames need no gap between them.")) {}

  Bit add_sticky(PatternId pattern, Bit cause) {
    const Expr flag = add_flag(fmt::format("p{}_seen_q", index_of(pattern)));
    return set_next(flag, value_of(cause) | (flag & !pipeline_.first(stage_)));
  }

  // An empty beat leaves the flag as the beat before set it, unless it is the whole frame.
  Bit add_at_end(PatternId pattern, Bit cause, bool matches_empty_frame) {
    const Expr flag = add_flag(fmt::format("p{}_at_end_q", index_of(pattern)));
    const Expr is_empty = pipeline_.at(!pipeline_.decoder().keep(0), stage_);
    const Expr first = pipeline_.first(stage_);
    const Expr before = matches_empty_frame ? flag | first : flag & !first;
    return set_next(flag, value_of(cause) | (is_empty & before));
  }

 private:
  Expr add_flag(std::string name) { return pipeline_.circuit().add_signal(std::move(name)); }

  Expr value_of(Bit cause) {
    return pipeline_.earliest(cause) > stage_ ||
                   pipeline_.logic()[cause.node].leaves.size() <= kFlagInputs
               ? pipeline_.through_lut(cause, stage_)
               : pipeline_.at(cause, stage_);
  }

  Bit set_next(const Expr& flag, Expr next) {
    if (section_.banks.empty()) {
      section_.banks.push_back(pipeline_.stepping_bank(stage_));
    }
    section_.banks.front().registers.push_back({flag.signal, std::move(next)});
    return pipeline_.logic().source(flag, stage_ + 1);
  }

  Pipeline& pipeline_;
  Stage stage_;
  Section& section_;
};

// The first stage at which a flag's LUT has room for `cause`.
Stage flag_stage(Pipeline& pipeline, Bit cause) {
  const std::size_t inputs = pipeline.logic()[cause.node].leaves.size();
  const bool fits = inputs > 0 && inputs <= kFlagInputs;
  return std::max(0, pipeline.earliest(cause) - (fits ? 1 : 0));
}

// If each cause fits a flag, flags of their own save a stage for all patterns. Otherwise each
// pattern's causes are joined first. Returns the flags' stage.
Stage join_causes(Pipeline& pipeline, IdVector<PatternId, Verdict>& verdicts) {
  const auto fits = [&](Bit cause) { return flag_stage(pipeline, cause) == 0; };
  const bool all_fit =
      pipeline.decoder().lanes() == 1 && std::ranges::all_of(verdicts, [&](const Verdict& verdict) {
        return std::ranges::all_of(verdict.anywhere, fits) &&
               std::ranges::all_of(verdict.at_end, fits);
      });
  Stage stage = 0;
  for (const PatternId pattern : verdicts.ids()) {
    for (std::vector<Bit>* causes : {&verdicts[pattern].anywhere, &verdicts[pattern].at_end}) {
      if (!all_fit && !causes->empty()) {
        const Bit joined = pipeline.logic().any_of(*causes);
        *causes = {pipeline.logic().name(joined, fmt::format("p{}_hit", index_of(pattern)))};
        stage = std::max(stage, flag_stage(pipeline, joined));
      }
    }
  }
  return stage;
}

struct VerdictBits {
  Expr bits;
  Stage flags_at = 0;
  Stage stage = 0;
};

VerdictBits verdict_bits(Pipeline& pipeline, const AcceptSignals& accepts, const Nfa& nfa) {
  IdVector<PatternId, Verdict> verdicts =
      verdicts_of(pipeline, accepts, LazyDfa(nfa).accepts(), nfa.pattern_count());
  const Stage flags_at = join_causes(pipeline, verdicts);
  FrameFlags flags(pipeline, flags_at);

  std::vector<Bit> results;
  Stage stage = flags_at + 1;
  for (const PatternId pattern : verdicts.ids()) {
    Verdict& verdict = verdicts[pattern];
    const bool matches_always = verdict.at_start == Followers::any();
    const bool matches_empty_frame = !matches_always && !verdict.at_start.empty();
    if (matches_empty_frame && verdict.at_end.empty()) {
      verdict.at_end.push_back(kFalse);
    }
    std::vector<Bit> reasons{matches_always ? kTrue : kFalse};
    for (const Bit cause : verdict.anywhere) {
      reasons.push_back(flags.add_sticky(pattern, cause));
    }
    for (const Bit cause : verdict.at_end) {
      reasons.push_back(flags.add_at_end(pattern, cause, matches_empty_frame));
    }
    results.push_back(pipeline.logic().any_of(reasons));
    stage = std::max(stage, pipeline.earliest(results.back()) - 1);
  }
  std::vector<Expr> bits;
  bits.reserve(results.size());
  for (const Bit result : results) {
    bits.push_back(pipeline.through_lut(result, stage));
  }
  return {concat(std::move(bits)), flags_at, stage};
}

Results add_frame_circuit(Pipeline& pipeline, const AcceptSignals& accepts, const Nfa& nfa) {
  auto [bits, flags_at, stage] = verdict_bits(pipeline, accepts, nfa);
  for (Stage before = flags_at; before < stage; ++before) {
    pipeline.frame_done(before);
  }
  return {{.data = std::move(bits),
           .last = constant(1),
           .valid = pipeline.frame_done(stage),
           .sidebands = pipeline.sidebands(stage)},
          stage};
}

void expect_frame_beat(ReportShape /*shape*/, const FrameScan& frame, const BeatSink& add_beat) {
  std::vector<std::uint32_t> ones;
  for (const PatternId pattern : frame.run([](MatchEnd) {})) {
    ones.push_back(static_cast<std::uint32_t>(pattern));
  }
  add_beat(ones, kWholeFrame);
}

std::string describe_frame_beat(ReportShape /*shape*/) {
  return "Each frame gives one output beat. Bit k says that pattern k matched the frame.";
}

}  // namespace

Results add_verdict_bits(Pipeline& pipeline, const AcceptSignals& accepts, const Nfa& nfa) {
  auto [bits, flags_at, stage] = verdict_bits(pipeline, accepts, nfa);
  return {{.data = std::move(bits),
           .last = pipeline.last(stage),
           .valid = pipeline.valid(stage),
           .sidebands = pipeline.sidebands(stage)},
          stage};
}

const ReportKind kFrameReport{.shows = Preserve::Verdicts,
                              .has_beat_for_each_input = false,
                              .result_bits = [](ReportShape shape) { return shape.patterns; },
                              .add_circuit = add_frame_circuit,
                              .expect = expect_frame_beat,
                              .describe = describe_frame_beat};

}  // namespace fsmith::circuit
