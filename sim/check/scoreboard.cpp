#include "sim/check/scoreboard.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "sim/model/beat_text.h"
#include "sim/model/input_beats.h"

namespace fsmith::sim {
namespace {

using testbench::EventKind;
using testbench::kLastBit;
using testbench::kPatienceClocks;

// The first bit that differs in the beats that both have.
std::optional<SetBit> first_difference(const OutputBeats& a, const OutputBeats& b) {
  const SetBit none{std::min(a.count, b.count), 0};
  std::uint64_t same = 0;
  while (same < std::min(a.ones.size(), b.ones.size()) && a.ones[same] == b.ones[same]) {
    ++same;
  }
  const SetBit first = std::min(same == a.ones.size() ? none : a.ones[same],
                                same == b.ones.size() ? none : b.ones[same]);
  return first < none ? std::optional(first) : std::nullopt;
}

class EpisodeScore {
 public:
  EpisodeScore(const Episode& episode, const Expectation& expected, const OutputBeats& actual,
               BeatFormat format)
      : episode_(&episode), expected_(&expected), actual_(&actual), format_(std::move(format)) {}

  [[nodiscard]] std::optional<Failure> wrong_beat() const {
    if (const std::optional<SetBit> wrong = first_difference(expected_->beats, *actual_)) {
      return wrong_bit(*wrong);
    }
    if (actual_->count > expected_->beats.count) {
      return at_output(expected_->beats.count, Fault::SurplusBeat,
                       "an output beat comes that no input calls for");
    }
    return std::nullopt;
  }

  [[nodiscard]] Failure broken_rule(const testbench::Event& end) const {
    switch (end.kind) {
      case EventKind::ValidInReset:
        return at_input(0, Fault::ValidInReset, "m_axis_tvalid is high after a clock of reset");
      case EventKind::ValidBeforeClock:
        return at_input(0, Fault::ValidInReset,
                        "m_axis_tvalid is high in an asynchronous reset, before the clock");
      case EventKind::ValidWithdrawn:
        return at_output(end.outputs, Fault::UnstableOutput,
                         "m_axis_tvalid falls before its beat is taken");
      case EventKind::BeatChanged:
        return at_output(end.outputs, Fault::UnstableOutput,
                         port_of(end.bit, format_) + " changes before its beat is taken");
      case EventKind::BelowFullRate:
        return at_input(end.inputs, Fault::BelowFullRate,
                        fmt::format("below full rate: s_axis_tready is low although m_axis_tready "
                                    "has been high for {} clocks{}",
                                    format_.recovery_clocks,
                                    kind_of(format_.report).is_serial
                                        ? ", and the matches have had their clocks"
                                        : ""));
      case EventKind::OutputPath:
        return at_input(end.inputs, Fault::OutputPath,
                        port_of(end.bit, format_) +
                            " follows an input within a clock, which --register-output forbids");
      case EventKind::ReadyPath:
        return at_input(end.inputs, Fault::ReadyPath,
                        "s_axis_tready follows m_axis_tready within a clock, which "
                        "--register-ready forbids");
      case EventKind::InputRefused:
        return at_input(
            end.inputs, Fault::InputRefused,
            fmt::format("the design hangs: it takes no input for {} clocks", kPatienceClocks));
      case EventKind::OutputMissing:
        return at_output(end.outputs, Fault::MissingBeat,
                         fmt::format("an output beat is lost, or waits for more input or for "
                                     "m_axis_tready: none comes in {} clocks",
                                     kPatienceClocks));
      case EventKind::Unknown:
        return at_output(end.outputs, Fault::UnknownOutput,
                         port_of(end.bit, format_) + " is unknown (X or Z)");
      case EventKind::Finished:
        return at_input(end.inputs, Fault::Breakdown, "the design calls $finish");
      default:
        throw std::logic_error("the event breaks no rule");
    }
  }

 private:
  [[nodiscard]] Failure in_frame(std::size_t number, std::uint64_t offset, Fault fault,
                                 std::string message) const {
    Failure failure{.fault = fault, .message = std::move(message), .earlier_beats = actual_->count};
    if (!episode_->empty()) {
      const SentFrame& frame = (*episode_)[std::min(number, episode_->size() - 1)];
      failure.frame = frame.index;
      failure.offset = std::min<std::uint64_t>(offset, frame.bytes.size());
    }
    return failure;
  }

  [[nodiscard]] Failure at_input(std::uint64_t beat, Fault fault, std::string message) const {
    std::size_t number = 0;
    std::optional<std::uint64_t> offset;
    std::uint64_t passed = 0;
    for (; number < episode_->size() && !offset; ++number) {
      for_each_input_beat((*episode_)[number], format_.lanes, [&](const InputBeat& input) {
        if (passed++ == beat) {
          offset = input.offset + 1;
        }
      });
    }
    return in_frame(number - 1, offset.value_or(UINT64_MAX), fault, std::move(message));
  }

  // The frame that an output beat belongs to, and the offset of its first lane.
  [[nodiscard]] std::pair<std::size_t, std::uint64_t> locate(std::uint64_t beat) const {
    const std::vector<std::uint64_t>& ends = expected_->frame_ends;
    const auto number =
        static_cast<std::size_t>(std::ranges::upper_bound(ends, beat) - ends.begin());
    if (number == ends.size()) {
      return {number, UINT64_MAX};
    }
    if (!format_.has_beat_for_each_input()) {
      return {number, expected_->offsets[beat]};
    }
    return {number, (beat - (number == 0 ? 0 : ends[number - 1])) * format_.lanes + 1};
  }

  [[nodiscard]] Failure at_output(std::uint64_t beat, Fault fault, std::string message) const {
    const auto [number, offset] = locate(beat);
    Failure failure = in_frame(number, offset, fault, std::move(message));
    failure.earlier_beats = beat;
    return failure;
  }

  [[nodiscard]] std::vector<PatternId> patterns_in(const OutputBeats& beats, std::uint64_t beat,
                                                   std::size_t lane) const {
    std::vector<PatternId> patterns;
    for (const SetBit one : beats.ones) {
      if (one.beat == beat && one.bit / format_.patterns == lane) {
        patterns.push_back(static_cast<PatternId>(one.bit % format_.patterns));
      }
    }
    return patterns;
  }

  [[nodiscard]] bool is_padding(std::uint32_t bit) const {
    const auto holds_it = [&](const circuit::BeatField& field) {
      return bit >= field.low && bit - field.low < field.width;
    };
    return format_.fields().empty() ? bit >= format_.result_bits()
                                    : std::ranges::none_of(format_.fields(), holds_it);
  }

  [[nodiscard]] Failure wrong_bit(SetBit wrong) const {
    const SidebandWiring* sideband = sideband_of(wrong.bit, format_);
    const SetBit last{wrong.beat, kLastBit};
    const bool is_high = std::ranges::count(actual_->ones, last) > 0;
    const bool is_due = std::ranges::count(expected_->beats.ones, last) > 0;
    // Which sidebands a beat carries depends on its tlast, so that is the likelier fault.
    if (wrong.bit == kLastBit || (sideband != nullptr && is_high != is_due)) {
      return at_output(wrong.beat, Fault::WrongLast,
                       is_high ? "m_axis_tlast is high before the frame's last beat"
                               : "m_axis_tlast is low on the frame's last beat");
    }
    if (sideband != nullptr) {
      return at_output(
          wrong.beat, Fault::WrongSideband,
          fmt::format("{} should be {}, but is {}", port_of(wrong.bit, format_),
                      describe_sideband(expected_->beats, wrong.beat, *sideband, format_),
                      describe_sideband(*actual_, wrong.beat, *sideband, format_)));
    }
    if (is_padding(wrong.bit)) {
      return at_output(wrong.beat, Fault::StrayBit,
                       fmt::format("bit {} of m_axis_tdata is padding, but not 0", wrong.bit));
    }
    if (!format_.fields().empty()) {
      return at_output(wrong.beat, Fault::WrongFields,
                       fmt::format("the beat should be ({}), but is ({})",
                                   describe_fields(expected_->beats, wrong.beat, format_),
                                   describe_fields(*actual_, wrong.beat, format_)));
    }
    const std::size_t lane = wrong.bit / format_.patterns;
    const auto [number, offset] = locate(wrong.beat);
    if (format_.has_beat_for_each_input() && offset + lane > (*episode_)[number].bytes.size()) {
      return at_output(wrong.beat, Fault::StrayBit,
                       fmt::format("lane {} is dropped, but reports a match", lane));
    }
    Failure failure = at_output(wrong.beat, Fault::WrongPatterns, "the wrong patterns match");
    failure.offset += lane;
    failure.expected = patterns_in(expected_->beats, wrong.beat, lane);
    failure.actual = patterns_in(*actual_, wrong.beat, lane);
    return failure;
  }

  const Episode* episode_;
  const Expectation* expected_;
  const OutputBeats* actual_;
  BeatFormat format_;
};

}  // namespace

// The testbench waits for every beat that is due, so a missing one ends the run as a broken rule.
std::optional<Failure> score(const Trial& trial, std::span<const Expectation> expected,
                             const Recording& recording, const BeatFormat& format) {
  if (recording.breakdown) {
    return Failure{.fault = Fault::Breakdown,
                   .message = *recording.breakdown,
                   .frame = trial.episodes.front().front().index};
  }
  std::uint64_t earlier_beats = 0;
  for (std::size_t i = 0; i < recording.episodes.size(); ++i) {
    const EpisodeScore episode(trial.episodes.at(i), expected[i], recording.episodes[i], format);
    std::optional<Failure> failure = episode.wrong_beat();
    if (!failure && i + 1 == recording.episodes.size() && recording.end.kind != EventKind::Done) {
      failure = episode.broken_rule(recording.end);
    }
    if (failure) {
      failure->earlier_beats += earlier_beats;
      return failure;
    }
    earlier_beats += recording.episodes[i].count;
  }
  if (recording.episodes.size() < trial.episodes.size() ||
      recording.episodes.back().count < expected.back().beats.count) {
    throw Error(ExitStatus::ToolFailed, "the simulation ended before its script did");
  }
  return std::nullopt;
}

}  // namespace fsmith::sim
