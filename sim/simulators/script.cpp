#include "sim/simulators/script.h"

#include <algorithm>
#include <array>
#include <utility>

#include "sim/model/input_beats.h"

namespace fsmith::sim {
namespace {

using testbench::Pace;
using testbench::Step;

// Heavy stalls fill every stage of a pipeline, and heavy idling empties it.
constexpr std::array kPaces{
    Pace{},
    Pace{},
    Pace{},
    Pace{.idle_percent = 10, .stall_percent = 10},
    Pace{.idle_percent = 50},
    Pace{.stall_percent = 50},
    Pace{.idle_percent = 40, .stall_percent = 40},
    Pace{.idle_percent = 75, .stall_percent = 10},
    Pace{.idle_percent = 10, .stall_percent = 75},
    Pace{.waits_for_valid = true},
    Pace{.idle_percent = 30, .stall_percent = 20, .waits_for_valid = true},
    Pace{.blocked_clocks = 70},
};

constexpr std::size_t kMostPauseClocks = 20;
constexpr std::size_t kMostComparedBytes = std::size_t{1} << 20U;

class ScriptWriter {
 public:
  ScriptWriter(const Trial& trial, BeatFormat format)
      : format_(std::move(format)), pace_beats_(trial.pace_beats), random_(~trial.seed) {}

  void add_episode(const Episode& episode, const Expectation& expected) {
    add_reset();
    std::uint64_t earlier = 0;
    for (std::size_t i = 0; i < episode.size(); ++i) {
      add_grant({expected.frame_costs[i], expected.frame_ends[i]});
      add_frame(episode[i], expected, earlier, expected.frame_ends[i]);
      if (episode[i].ending == Ending::Reset) {
        return;
      }
      earlier = expected.frame_ends[i];
    }
    add(Step::Await, earlier);
    add(Step::Pace, Pace{});
    add(Step::Idle, kLingerClocks);
  }

  Spool<char> steps() && { return std::move(steps_); }

 private:
  template <class Operand>
  void add(Step step, const Operand& operand) {
    steps_.push_back(static_cast<char>(step));
    steps_.append({reinterpret_cast<const char*>(&operand), sizeof operand});
  }

  // One clock must be enough, above all from random contents.
  void add_reset() {
    const bool is_long = !steps_.empty() && random_.one_in(4);
    add(Step::Reset, static_cast<std::uint8_t>(is_long ? 3 : 1));
    if (pace_beats_ > 0) {
      add(Step::Pace, random_.pick(kPaces));
    }
  }

  void add_grant(const testbench::Grant& grant) {
    if (grant.clocks > 0) {
      add(Step::Grant, grant);
    }
  }

  // The frame's output beats are those from `first` up to `end`.
  void add_frame(const SentFrame& frame, const Expectation& expected, std::uint64_t first,
                 std::uint64_t end) {
    // If the last frame began with this one, its further bytes are the likeliest to end a match.
    std::string start = frame.bytes.substr(0, kMostComparedBytes).str();
    const std::string sequel =
        previous_.starts_with(start) ? previous_.substr(start.size(), format_.lanes) : "";
    previous_ = std::move(start);
    std::uint64_t due = first;
    const auto due_after = [&](std::uint64_t sent) {
      const std::uint64_t settled = format_.settled_bytes(sent);
      if (format_.has_beat_for_each_input()) {
        return first + settled / format_.lanes;
      }
      while (due + 1 < end && expected.offsets[due] <= settled) {
        ++due;
      }
      return due;
    };
    for_each_input_beat(frame, format_.lanes, [&](const InputBeat& beat) {
      vary_pace(due_after(beat.offset));
      const bool spills = beat.offset % format_.lanes + beat.kept > format_.lanes;
      add_grant({beat.is_last() && spills ? 1U : 0U, end});
      add_beat(frame, beat, sequel);
    });
    // The reset finds the pipeline either drained or full.
    if (frame.ending == Ending::Reset && random_.one_in(2)) {
      add_pause(due_after(frame.bytes.size()));
    }
  }

  void add_beat(const SentFrame& frame, const InputBeat& beat, std::string_view sequel) {
    const FrameView bytes = frame.bytes.substr(beat.offset, beat.kept);
    add(beat.is_last() ? Step::LastBeat : Step::Beat, static_cast<std::uint8_t>(bytes.size()));
    bytes.for_each_piece([&](std::string_view piece) { steps_.append(piece); });
    for (std::size_t dropped = 0; bytes.size() + dropped < format_.lanes; ++dropped) {
      steps_.push_back(dropped < sequel.size() ? sequel[dropped] : junk());
    }
    for (const SidebandWiring& sideband : format_.wiring.sidebands) {
      steps_.append(sideband_value(sideband, frame, beat.number));
    }
    for (const char byte : bytes) {
      recent_[taken_++ % recent_.size()] = byte;
    }
  }

  // Bytes from the frames are likelier than random ones to make a match where none may be.
  char junk() {
    return random_.one_in(4) ? static_cast<char>(random_.byte()) : random_.pick(recent_);
  }

  void vary_pace(std::uint64_t due) {
    if (pace_beats_ == 0 || !random_.one_in(pace_beats_)) {
      return;
    }
    if (random_.one_in(2)) {
      add_pause(due);
    }
    add(Step::Pace, random_.pick(kPaces));
  }

  // Input stops until all that is due has come out by itself.
  void add_pause(std::uint64_t due) {
    add(Step::Await, due);
    add(Step::Idle, static_cast<std::uint8_t>(random_.below(kMostPauseClocks)));
  }

  BeatFormat format_;
  std::size_t pace_beats_;
  Random random_;
  Spool<char> steps_;
  std::string previous_;
  std::array<char, 32> recent_{};
  std::size_t taken_ = 0;
};

// Each buffered byte may begin a dropped token, after which a lexer scans all the others again.
std::uint64_t rescan_clocks(const Trial& trial, const BeatFormat& format) {
  constexpr std::uint64_t kClocksToTurn = 16;
  if (!format.tokens || !format.tokens->backs_up) {
    return 0;
  }
  std::uint64_t longest = 0;
  for (const Episode& episode : trial.episodes) {
    for (const SentFrame& frame : episode) {
      longest = std::max<std::uint64_t>(longest, frame.bytes.size());
    }
  }
  const std::uint64_t held =
      std::min<std::uint64_t>(longest, format.tokens->backup) + kClocksToTurn;
  return 2 * held * held;
}

}  // namespace

Script write_script(const Trial& trial, std::span<const Expectation> expected,
                    const BeatFormat& format) {
  // One more than a right design can reach, so that a run that is cut short holds a wrong beat.
  testbench::Header header{
      .seed = trial.seed,
      .lanes = format.lanes,
      .output_bytes = format.output_bytes(),
      .recovery_clocks = format.tokens && format.tokens->backs_up ? 0U : format.recovery_clocks,
      .checks_ready_path = format.registers_ready ? 1U : 0U,
      .checks_output_paths = format.registers_outputs ? 1U : 0U,
      .checks_async_reset = format.wiring.reset.is_async && !format.wiring.plain ? 1U : 0U,
      .most_beats = 1,
      .most_events = 1,
      .extra_patience = rescan_clocks(trial, format)};
  ScriptWriter writer(trial, format);
  for (std::size_t i = 0; i < trial.episodes.size(); ++i) {
    writer.add_episode(trial.episodes[i], expected[i]);
    header.most_beats += expected[i].beats.count;
    header.most_events += expected[i].beats.ones.size() + 1;
  }
  return {header, std::move(writer).steps(), format.lanes + format.wiring.sideband_bytes()};
}

}  // namespace fsmith::sim
