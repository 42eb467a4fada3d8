#include "sim/model/trials.h"

#include <algorithm>

namespace fsmith::sim {
namespace {

// Bounds the memory that a trial's beats take. A longer frame is still sent whole.
constexpr std::size_t kBatchBytes = std::size_t{1} << 18U;
// The first batch is sent twice and gives a lexer's rate, so a frame this long does not join many.
constexpr std::size_t kLongFrameBytes = kBatchBytes / 8;
constexpr std::size_t kBatchPaceBeats = 200;
// Stalls cost clocks, so after this many batches only one in so many has them.
constexpr std::size_t kStalledBatches = 8;

// A register that no reset reaches starts with its harmless value in at most half of these.
constexpr std::size_t kShortTrials = 24;
constexpr std::size_t kShortTrialFrames = 60;
constexpr std::size_t kShortFrameBeats = 200;
constexpr std::size_t kShortPaceBeats = 25;
// Short trials draw on so many of the earliest frames.
constexpr std::size_t kOpeningFrames = 1'000;

bool are_twins(const FrameView& a, const FrameView& b) {
  return a.size() == b.size() && a.size() <= kBatchBytes && a.str() == b.str();
}

}  // namespace

TrialPlan::TrialPlan(FrameList frames, std::size_t lanes, std::uint64_t seed)
    : frames_(std::move(frames)), lanes_(lanes), seed_(seed), batch_bounds_{0} {
  std::size_t bytes = 0;
  for (std::size_t index = 0; index < frames_.size(); ++index) {
    bytes += frames_[index].size() + 1;
    const bool is_last = index + 1 == frames_.size();
    if (is_last || bytes >= kBatchBytes ||
        (batch_bounds_.size() == 1 && index >= kOpeningFrames &&
         frames_[index + 1].size() > kLongFrameBytes)) {
      batch_bounds_.push_back(index + 1);
      bytes = 0;
    }
  }
}

std::size_t TrialPlan::size() const {
  const std::size_t batches = batch_bounds_.size() - 1;
  return 1 + kShortTrials + batches;
}

Trial TrialPlan::trial(std::size_t number) const {
  Random random(Random(seed_).next() + number);
  const std::uint64_t seed = random.next();
  if (number == 0) {
    return {seed, 0, {batch(0, random)}};
  }
  if (number <= kShortTrials) {
    return {seed, kShortPaceBeats, short_episodes(random)};
  }
  const std::size_t batch_number = number - kShortTrials - 1;
  const bool stalls = batch_number < kStalledBatches || batch_number % kStalledBatches == 0;
  return {seed, stalls ? kBatchPaceBeats : 0, {batch(batch_number, random)}};
}

std::size_t TrialPlan::frames_reached(std::size_t trial, std::size_t frame) const {
  const bool repeats_frames = trial > 0 && trial <= kShortTrials + 1;
  return repeats_frames ? batch_bounds_[1] : frame + 1;
}

// Of two equal frames in a row, the first ends with its bytes and the second with an empty beat.
SentFrame TrialPlan::whole_frame(std::size_t index, Random& random) const {
  const FrameView bytes = frames_[index];
  const bool is_first = index + 1 < frames_.size() && are_twins(frames_[index + 1], bytes);
  const bool is_second = index > 0 && are_twins(frames_[index - 1], bytes);
  const bool by_chance = random.one_in(4);
  const bool wants_empty_beat =
      (is_first == is_second ? by_chance : is_second) && bytes.size() % lanes_ == 0;
  return {index, bytes, wants_empty_beat || bytes.empty() ? Ending::EmptyBeat : Ending::LastBeat};
}

Episode TrialPlan::batch(std::size_t number, Random& random) const {
  Episode episode;
  for (std::size_t index = batch_bounds_[number]; index < batch_bounds_[number + 1]; ++index) {
    episode.push_back(whole_frame(index, random));
  }
  return episode;
}

// Frames keep their order, across resets too: one may be made to show what the last left behind.
std::vector<Episode> TrialPlan::short_episodes(Random& random) const {
  const std::size_t choices = std::min(frames_.size(), kOpeningFrames);
  const std::size_t first = random.below(choices);
  std::vector<Episode> episodes(1);
  for (std::size_t count = 0; count < kShortTrialFrames; ++count) {
    SentFrame frame = whole_frame((first + count) % choices, random);
    const std::uint64_t beats = frame.bytes.size() / lanes_;
    if (beats > kShortFrameBeats || random.one_in(5)) {
      const std::size_t most = std::min<std::uint64_t>(beats, kShortFrameBeats);
      const std::size_t sent = random.one_in(2) ? most : random.below(most + 1);
      frame = {frame.index, frame.bytes.substr(0, sent * lanes_), Ending::Reset};
    }
    episodes.back().push_back(frame);
    if (frame.ending == Ending::Reset) {
      episodes.emplace_back();
    }
  }
  return episodes;
}

}  // namespace fsmith::sim
