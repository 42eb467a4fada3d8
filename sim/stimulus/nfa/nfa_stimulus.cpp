#include "sim/stimulus/nfa/nfa_stimulus.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_set>
#include <utility>

#include "sim/stimulus/nfa/lane_probes.h"
#include "sim/stimulus/nfa/nfa_probes.h"

namespace fsmith::sim {
namespace {

constexpr std::uint64_t kKibibyte = 1'024;
// For the edges and the matches, which are to be complete in any design that can be simulated.
constexpr std::uint64_t kFullBudget = 32 * kKibibyte * kKibibyte;
// A clock takes time in step with the design's size, so the other budgets shrink in proportion
// between these numbers of edges.
constexpr std::uint64_t kSmallNfaEdges = 1'000;
constexpr std::uint64_t kLargeNfaEdges = 16'000;
constexpr std::uint64_t kSampleBudget = 1'024 * kKibibyte;
// Making a frame that turns out to be known costs this much less than simulating a new one.
constexpr std::uint64_t kKnownFrameDiscount = 32;

constexpr std::size_t kNfaOpeningRounds = 100;
constexpr std::size_t kNfaWalks = 1'000;
constexpr std::size_t kMostPathsInWalk = 4;

class NfaStimulusMaker {
 public:
  NfaStimulusMaker(const Nfa& nfa, std::size_t lanes, const StimulusOptions& options)
      : nfa_(&nfa),
        lanes_(lanes),
        effort_(options.effort),
        slowdown_(options.slowdown),
        random_(options.seed),
        routes_(nfa, options.visibility, lanes),
        probes_(routes_, lanes, random_),
        is_taken_(routes_.total_edges() * lanes) {
    for (const NfaStateId state : nfa.states()) {
      if (is_reachable(state)) {
        enlist(state);
      }
    }
  }

  Stimulus make() && {
    const std::uint64_t sample =
        kSampleBudget / slowdown_ * kSmallNfaEdges /
        std::clamp<std::uint64_t>(edges_.size(), kSmallNfaEdges, kLargeNfaEdges);
    const auto owner = [&](EdgeId id) { return nfa_->owner(routes_[id].source); };
    const auto label = [&](EdgeId id) { return routes_[id].label; };

    add_opening(sample / 4);
    sweep("every edge", "edges", kFullBudget, in_turns(edges_, owner),
          [&](EdgeId edge) { add_in_every_lane(edge); });
    sweep("every match", "accepting states", kFullBudget, accepting_,
          [&](NfaStateId state) { add_matches(state); });
    sweep("every empty move", "moves", sample, in_turns(empty_edges_, owner),
          [&](EdgeId edge) { add_in_every_lane(edge); });
    sweep("the boundary bytes of each label", "edges", 2 * sample, in_turns(edges_, owner),
          [&](EdgeId edge) { add_new(probes_.boundaries(edge)); });
    sweep("near misses", "edges", 2 * sample, in_turns(edges_, owner),
          [&](EdgeId edge) { add_near_misses(edge); });
    sweep("overlapping matches", "edges", sample, in_turns(edges_, owner),
          [&](EdgeId edge) { add_new(probes_.overlaps(edge)); });
    sweep("every byte value on an edge", "edges", sample, in_turns(edges_, label),
          [&](EdgeId edge) { add_new(probes_.every_byte(edge)); });
    add_walks(sample / 2);
    if (lanes_ > 1) {
      add_lane_probes(sample / 2, in_turns(edges_, owner));
    }
    return std::move(stimulus_);
  }

 private:
  [[nodiscard]] bool is_reachable(NfaStateId state) const {
    for (std::size_t lane = 0; lane < lanes_; ++lane) {
      if (routes_.reaches(state, lane)) {
        return true;
      }
    }
    return false;
  }

  void enlist(NfaStateId state) {
    for (const EdgeId id : routes_.edges_from(state)) {
      if (const std::optional<LabelId> label = routes_[id].label) {
        edges_.push_back(id);
        edges_by_label_[*label].push_back(id);
      } else {
        empty_edges_.push_back(id);
      }
    }
    if (!nfa_->accepts(state).empty()) {
      accepting_.push_back(state);
    }
  }

  void add(std::string frame) {
    spent_ += frame.size() + 1;
    stimulus_.frames.push_back(std::move(frame));
  }

  void add_new(Frames frames) {
    for (std::string& frame : frames) {
      if (known_.insert(frame).second) {
        add(std::move(frame));
      } else {
        spent_ += frame.size() / kKnownFrameDiscount;
      }
    }
  }

  // Random, but each key gets a turn before any gets its next, so a short budget reaches them all.
  template <class KeyOf>
  std::vector<EdgeId> in_turns(std::vector<EdgeId> edges, KeyOf key_of) {
    random_.shuffle(edges);
    std::map<decltype(key_of(EdgeId())), std::size_t> turns_taken;
    IdVector<EdgeId, std::size_t> turn(routes_.total_edges());
    for (const EdgeId id : edges) {
      turn[id] = turns_taken[key_of(id)]++;
    }
    std::ranges::stable_sort(edges, {}, [&](EdgeId id) { return turn[id]; });
    return edges;
  }

  template <class Item, class Probe>
  void sweep(std::string_view goal, std::string_view unit, std::uint64_t budget,
             const std::vector<Item>& items, Probe probe) {
    const std::uint64_t limit = spent_ + budget * effort_;
    for (std::size_t done = 0; done < items.size(); ++done) {
      if (spent_ > limit) {
        stimulus_.shortfalls.push_back(
            fmt::format("{}: done for {} of {} {}", goal, done, items.size(), unit));
        return;
      }
      probe(items[done]);
    }
  }

  // Tiny frames, and matches cut in two, which match if state lives on past tlast or a reset.
  void add_opening(std::uint64_t budget) {
    add("");
    for (const std::string_view follower : follower_examples()) {
      add(std::string(follower));
    }
    for (std::size_t round = 0; round < kNfaOpeningRounds && !edges_.empty() && spent_ < budget;
         ++round) {
      const Witness match = probes_.witness(random_.pick(edges_));
      const std::string frame = probes_.frame_of(match);
      add(frame.substr(0, match.place));
      add(frame.substr(match.place));
      add(frame.substr(match.place, random_.below(2)));
      add(frame);
      add_walk();
    }
  }

  // One match serves all the edges on its path, or a long chain would take quadratic time.
  void add_in_every_lane(EdgeId edge) {
    for (std::size_t lane = 0; lane < lanes_; ++lane) {
      if (!routes_.reaches(routes_[edge].source, lane) ||
          is_taken_[index_of(edge) * lanes_ + lane]) {
        continue;
      }
      const Witness match = probes_.witness(edge, lane);
      for (std::size_t place = 0; place < match.path.size(); ++place) {
        is_taken_[index_of(match.path[place]) * lanes_ + place % lanes_] = true;
      }
      add_new({probes_.frame_of(match)});
    }
  }

  void add_matches(NfaStateId state) {
    for (std::size_t lane = 0; lane < lanes_; ++lane) {
      if (routes_.reaches(state, lane)) {
        add_endings(routes_.quiet_word(routes_.to(state, lane)), nfa_->accepts(state));
      }
    }
  }

  // The order matters: a frame that is sent twice ends once with an empty beat, and one that is the
  // start of the last has the rest of that in its dropped lanes.
  void add_endings(const std::string& match, std::span<const Accept> accepts) {
    add(match);
    if (!match.empty()) {
      add(match.substr(0, match.size() - 1));
    }
    for (const std::string_view follower : follower_examples()) {
      add_new({match + std::string(follower)});
    }
    for (const Accept& accept : accepts) {
      const Followers inner = accept.before & ~Followers{Follower::End, Follower::FinalNewline};
      std::string frame = match;
      const std::string_view follower = example_of(inner.empty() ? accept.before : inner);
      const std::size_t longest =
          match.size() + std::max(follower.size(), inner.empty() ? 0 : lanes_);
      frame.append(follower).resize(longest, ' ');
      for (std::size_t size = match.size(); size <= longest; ++size) {
        add_with_every_ending(frame.substr(0, size));
      }
    }
  }

  void add_with_every_ending(const std::string& frame) {
    if (frame.size() % lanes_ == 0) {
      add(frame);
      add(frame);
    } else {
      add_new({frame});
    }
  }

  void add_near_misses(EdgeId edge) {
    add_new(probes_.near_misses(edge));
    add_new({probes_.crossover(edge, random_.pick(edges_by_label_[*routes_[edge].label]))});
  }

  void add_lane_probes(std::uint64_t budget, const std::vector<EdgeId>& edges) {
    LaneProbes probes(routes_, probes_, lanes_, random_);
    std::vector<EdgeId> one_of_each_label;
    one_of_each_label.reserve(edges_by_label_.size());
    for (const auto& [label, alike] : edges_by_label_) {
      one_of_each_label.push_back(random_.pick(alike));
    }
    std::vector<NfaStateId> looking_ahead = accepting_;
    std::erase_if(looking_ahead, [&](NfaStateId state) {
      return std::ranges::all_of(nfa_->accepts(state), [](const Accept& accept) {
        return accept.before.lookahead() == 0;
      });
    });
    sweep("a wrong byte in every lane", "edges", budget, edges,
          [&](EdgeId edge) { add_new(probes.misses(edge)); });
    sweep("the turns of a loop in every lane", "edges", 2 * budget, edges,
          [&](EdgeId edge) { add_new(probes.turns(edge)); });
    sweep("every byte value in every lane", "labels", 2 * budget,
          in_turns(one_of_each_label, [](EdgeId) { return 0; }),
          [&](EdgeId edge) { add_new(probes.every_byte(edge)); });
    sweep("every byte after a match in every lane", "accepting states", budget, looking_ahead,
          [&](NfaStateId state) { add_new(probes.every_follower(state)); });
  }

  void add_walk() {
    std::vector<EdgeId> edges{random_.pick(edges_)};
    for (std::size_t count = random_.below(kMostPathsInWalk); count > 0; --count) {
      edges.push_back(random_.one_in(3) ? random_.pick(edges_) : edges.front());
    }
    add(probes_.walk(edges));
  }

  void add_walks(std::uint64_t budget) {
    const std::uint64_t limit = spent_ + budget * effort_;
    for (std::size_t count = 0; count < kNfaWalks * effort_ && !edges_.empty() && spent_ < limit;
         ++count) {
      add_walk();
    }
  }

  const Nfa* nfa_;
  std::size_t lanes_;
  std::uint64_t effort_;
  std::uint64_t slowdown_;
  Random random_;
  NfaRoutes routes_;
  NfaProbes probes_;
  // These hold only what some input reaches.
  std::vector<EdgeId> edges_;
  std::vector<EdgeId> empty_edges_;
  std::vector<NfaStateId> accepting_;
  std::map<LabelId, std::vector<EdgeId>> edges_by_label_;

  std::vector<bool> is_taken_;  // By edge and then by lane.
  std::unordered_set<std::string> known_;
  Stimulus stimulus_;
  std::uint64_t spent_ = 0;  // Bytes, and one for each frame.
};

}  // namespace

Stimulus make_nfa_stimulus(const Nfa& nfa, std::size_t lanes, const StimulusOptions& options) {
  return NfaStimulusMaker(nfa, lanes, options).make();
}

}  // namespace fsmith::sim
