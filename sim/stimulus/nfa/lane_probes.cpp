#include "sim/stimulus/nfa/lane_probes.h"

#include <algorithm>
#include <set>
#include <utility>

namespace fsmith::sim {
namespace {

// A loop that is not found among so many states is too long to turn within a beat.
constexpr std::size_t kMostLoopStates = 256;

void add_every_byte(std::string frame, std::size_t place, Frames& frames) {
  for (std::size_t byte = 0; byte < kSymbolCount; ++byte) {
    frame[place] = static_cast<char>(byte);
    frames.push_back(frame);
  }
}

}  // namespace

Frames LaneProbes::misses(EdgeId edge) {
  Frames frames;
  for (const Witness& match : in_every_lane(edge)) {
    add_spoilt(match, match.place, frames);
  }
  return frames;
}

Frames LaneProbes::every_byte(EdgeId edge) const {
  Frames frames;
  for (const Witness& match : in_every_lane(edge)) {
    add_every_byte(probes_->frame_of(match), match.place, frames);
  }
  return frames;
}

Frames LaneProbes::every_follower(NfaStateId state) const {
  Frames frames;
  for (std::size_t lane = 0; lane < lanes_; ++lane) {
    if (routes_->reaches(state, lane)) {
      const std::string match = routes_->quiet_word(routes_->to(state, lane));
      add_every_byte(match + ' ', match.size(), frames);
    }
  }
  return frames;
}

Frames LaneProbes::turns(EdgeId edge) {
  const Path loop = loop_through(edge);
  if (loop.empty()) {
    return {};
  }
  const Witness shortest = std::ranges::min(in_every_lane(edge), {}, &Witness::place);
  Frames frames;
  for (std::size_t padding = 0; padding < lanes_; ++padding) {
    Witness match = shortest;
    match.path.insert(match.path.begin(), padding, NfaRoutes::kPadding);
    match.place += padding;
    for (std::size_t added = 0; added <= 2 * lanes_; added += loop.size()) {
      frames.push_back(probes_->frame_of(match));
      const std::size_t end = std::min(match.path.size(), match.place + added + lanes_);
      for (std::size_t place = match.place - std::min(match.place, lanes_); place < end; ++place) {
        add_spoilt(match, place, frames);
      }
      const auto at = match.path.begin() + static_cast<std::ptrdiff_t>(match.place);
      match.path.insert(at, loop.begin(), loop.end());
    }
  }
  return frames;
}

std::vector<Witness> LaneProbes::in_every_lane(EdgeId edge) const {
  std::vector<Witness> matches;
  for (std::size_t lane = 0; lane < lanes_; ++lane) {
    if (routes_->reaches((*routes_)[edge].source, lane)) {
      matches.push_back(probes_->witness(edge, lane));
    }
  }
  return matches;
}

// It begins with the edge. Empty if there is none.
Path LaneProbes::loop_through(EdgeId edge) const {
  std::vector<std::pair<NfaStateId, Path>> queue{{(*routes_)[edge].target, {edge}}};
  std::set<NfaStateId> seen{queue.front().first};
  for (std::size_t done = 0; done < std::min(queue.size(), kMostLoopStates); ++done) {
    const auto [state, path] = queue[done];
    if (state == (*routes_)[edge].source) {
      return path;
    }
    for (const EdgeId id : routes_->edges_from(state)) {
      const RouteEdge& next = (*routes_)[id];
      if (path.size() <= 2 * lanes_ && seen.insert(next.target).second) {
        Path& longer = queue.emplace_back(next.target, path).second;
        longer.insert(longer.end(), next.label ? 1 : 0, id);
      }
    }
  }
  return {};
}

void LaneProbes::add_spoilt(const Witness& match, std::size_t place, Frames& frames) {
  const SymbolSet outside = ~routes_->symbols(match.path[place]);
  if (!outside.empty()) {
    frames.push_back(probes_->frame_of(match));
    frames.back()[place] = static_cast<char>(random_->pick(outside.symbols()));
  }
}

}  // namespace fsmith::sim
