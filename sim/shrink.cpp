#include "sim/shrink.h"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

namespace fsmith {
namespace {

constexpr std::size_t kMostAttempts = 400;
constexpr std::size_t kMostBytesSimulated = std::size_t{32} << 20U;

// How many frames before the failing one to take along, in the order tried.
constexpr std::array<std::size_t, 4> kEarlierFrames{0, 1, 8, 64};

std::optional<Counterexample> isolate(Checker& checker, std::span<const std::string> frames,
                                      std::size_t failing) {
  for (const std::size_t earlier : kEarlierFrames) {
    const std::size_t begin = failing - std::min(failing, earlier);
    // The next frame's beats can disturb a pipeline that still holds this one's.
    const std::size_t end = std::min(frames.size(), failing + (earlier > 1 ? 2 : 1));
    const std::span<const std::string> near = frames.subspan(begin, end - begin);
    if (std::optional<Finding> finding = checker.check(near)) {
      return Counterexample{{near.begin(), near.end()}, std::move(*finding)};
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
    bytes_ += count_bytes(frames);
    std::optional<Finding> finding = checker_->check_trial(frames, best_.finding.trial);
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

std::optional<Counterexample> shrink(Checker& checker, std::span<const std::string> frames,
                                     const Failure& failure) {
  // Each further try could take as long as the watchdog allows.
  if (failure.fault == Fault::Breakdown) {
    return std::nullopt;
  }
  std::optional<Counterexample> start = isolate(checker, frames, failure.frame);
  if (!start) {
    return std::nullopt;
  }
  return Shrinker(checker, std::move(*start)).shrink();
}

}  // namespace fsmith
