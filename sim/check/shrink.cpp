#include "sim/check/shrink.h"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

namespace fsmith::sim {
namespace {

constexpr std::size_t kMostAttempts = 400;
constexpr std::size_t kMostBytesSimulated = std::size_t{32} << 20U;

// How many frames before the failing one to take along, in the order tried.
constexpr std::array<std::size_t, 4> kEarlierFrames{0, 1, 8, 64};

// Each frame is taken along only as far as this from the failure, or else from its end.
constexpr std::uint64_t kMostFrameBytes = std::uint64_t{1} << 18U;
// A frame is cut at a multiple of this, so that its bytes stay in their lanes.
constexpr std::uint64_t kWidestBeat = 64;

std::string bytes_around(const FrameView& frame, std::uint64_t offset) {
  const std::uint64_t begin = offset - std::min(offset, kMostFrameBytes);
  return frame.substr(begin - begin % kWidestBeat, 2 * kMostFrameBytes).str();
}

std::optional<Counterexample> isolate(Checker& checker, const FrameList& frames,
                                      const Failure& failure) {
  const std::size_t failing = failure.frame;
  for (const std::size_t earlier : kEarlierFrames) {
    // The next frame's beats can disturb a pipeline that still holds this one's.
    const std::size_t end = std::min(frames.size(), failing + (earlier > 1 ? 2 : 1));
    std::vector<std::string> near;
    for (std::size_t i = failing - std::min(failing, earlier); i < end; ++i) {
      near.push_back(bytes_around(frames[i], i == failing ? failure.offset : frames[i].size()));
    }
    if (std::optional<Finding> finding = checker.check(near)) {
      return Counterexample{std::move(near), std::move(*finding)};
    }
  }
  return std::nullopt;
}

// Delta debugging. Only the trial that failed is run again, which is enough to keep the failure.
class Shrinker {
 public:
  Shrinker(Checker& checker, Counterexample start) : checker_(&checker), best_(std::move(start)) {}

  Counterexample shrink() && {
    for (std::size_t frame = best_.frames.size(); frame-- > 0 && best_.frames.size() > 1;) {
      std::vector<std::string> fewer = best_.frames;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(frame));
      attempt(std::move(fewer));
    }
    for (std::size_t frame = 0; frame < best_.frames.size(); ++frame) {
      shorten(frame);
    }
    return std::move(best_);
  }

 private:
  [[nodiscard]] bool has_budget() const {
    return attempts_ < kMostAttempts && bytes_ < kMostBytesSimulated;
  }

  // Keeps the frames if they fail.
  bool attempt(std::vector<std::string> frames) {
    if (!has_budget()) {
      return false;
    }
    ++attempts_;
    const FrameList list = frames;
    bytes_ += list.byte_count();
    std::optional<Finding> finding = checker_->check_trial(list, best_.finding.trial);
    if (finding) {
      best_ = {std::move(frames), std::move(*finding)};
    }
    return finding.has_value();
  }

  bool attempt_without(std::size_t frame, std::size_t begin, std::size_t count) {
    std::vector<std::string> frames = best_.frames;
    frames[frame].erase(begin, count);
    return attempt(std::move(frames));
  }

  void shorten(std::size_t frame) {
    if (const Failure& failure = best_.finding.failure;
        failure.frame == frame && failure.offset < best_.frames[frame].size()) {
      attempt_without(frame, failure.offset, std::string::npos);
    }
    for (std::size_t count = std::bit_floor(best_.frames[frame].size()); count > 0; count /= 2) {
      for (std::size_t begin = 0; begin < best_.frames[frame].size() && has_budget();) {
        if (!attempt_without(frame, begin, count)) {
          begin += count;
        }
      }
    }
  }

  Checker* checker_;
  Counterexample best_;
  std::size_t attempts_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace

std::optional<Counterexample> shrink(Checker& checker, const FrameList& frames,
                                     const Failure& failure) {
  // Each further try could take as long as the watchdog allows.
  if (failure.fault == Fault::Breakdown) {
    return std::nullopt;
  }
  std::optional<Counterexample> start = isolate(checker, frames, failure);
  if (!start) {
    return std::nullopt;
  }
  return Shrinker(checker, std::move(*start)).shrink();
}

}  // namespace fsmith::sim
