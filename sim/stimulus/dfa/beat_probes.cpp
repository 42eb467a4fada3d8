#include "sim/stimulus/dfa/beat_probes.h"

#include <algorithm>
#include <utility>

#include "sim/stimulus/dfa/probes.h"

namespace fsmith::sim {
namespace {

// A state, and all bytes of a beat but the last.
struct Stem {
  DfaStateId state{};
  std::string bytes;
};

void keep_sample(std::vector<Stem>& stems, std::size_t most, Random& random) {
  random.shuffle(stems);
  stems.resize(std::min(stems.size(), most));
}

// In random order. Thinning them at each byte keeps their number from growing with its power.
std::vector<Stem> draw_stems(const Dfa& dfa, const Routes& routes, const BeatProbeLimits& limits,
                             Random& random) {
  const std::size_t beat_bytes = std::max<std::size_t>(limits.lanes, 2);
  const std::size_t most = 1 + limits.bytes / (beat_bytes * dfa.classes.size());
  std::vector<Stem> stems;
  for (const DfaStateId state : dfa.states()) {
    if (routes.reaches(state)) {
      stems.push_back({state, ""});
    }
  }
  keep_sample(stems, most, random);
  for (std::size_t size = 1; size < beat_bytes; ++size) {
    std::vector<Stem> longer;
    for (const Stem& stem : stems) {
      for (const ClassId id : dfa.classes.ids()) {
        longer.push_back({stem.state, stem.bytes + static_cast<char>(dfa.classes.example(id))});
      }
    }
    keep_sample(longer, most, random);
    stems = std::move(longer);
  }
  return stems;
}

}  // namespace

std::vector<std::string> probe_beats(const Dfa& dfa, const Routes& routes,
                                     Distinguisher& distinguisher, const BeatProbeLimits& limits,
                                     Random& random) {
  const std::uint64_t work_limit = distinguisher.work() + limits.work;
  std::vector<std::string> frames;
  std::uint64_t spent = 0;
  for (const Stem& stem : draw_stems(dfa, routes, limits, random)) {
    Probes probes(dfa, routes, distinguisher, routes.to(stem.state) + stem.bytes, Rivals::All);
    for (const ClassId id : dfa.classes.ids()) {
      if (spent > limits.bytes || distinguisher.work() > work_limit) {
        return frames;
      }
      for (std::string& frame : probes.frames_for(dfa.classes.example(id))) {
        spent += frame.size() + 1;
        frames.push_back(std::move(frame));
      }
    }
  }
  return frames;
}

}  // namespace fsmith::sim
