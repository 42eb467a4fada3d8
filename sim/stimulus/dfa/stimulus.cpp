#include "sim/stimulus/dfa/stimulus.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <unordered_set>
#include <utility>

#include "sim/stimulus/dfa/beat_probes.h"
#include "sim/stimulus/dfa/probes.h"
#include "sim/stimulus/dfa/routes.h"
#include "sim/testbench/random.h"

namespace fsmith::sim {
namespace {

constexpr std::uint64_t kMebibyte = std::uint64_t{1} << 20U;

// One pass over the states. To be complete the last takes frames in step with the square of their
// number, so each has a budget. Probes are not chained into longer frames: a new frame costs no
// clock, and a wrong state could rejoin the right path, or a match mask another, before it shows.
struct Sweep {
  std::string_view goal;
  Rivals rivals;
  bool takes_every_byte;  // Otherwise one byte of each class.
  std::uint64_t budget_bytes;
};

constexpr std::array kSweeps{
    Sweep{"every transition", Rivals::Fallback, false, 32 * kMebibyte},
    Sweep{"every byte value", Rivals::Advance, true, 8 * kMebibyte},
    Sweep{"every byte value against each neighbouring target", Rivals::Neighbours, true,
          2 * kMebibyte},
    Sweep{"every transition against every wrong target", Rivals::All, false, 4 * kMebibyte},
};
constexpr std::uint64_t kLargeDfaStates = 2'000;
constexpr std::uint64_t kStateBudgetBytes = 2 * kMebibyte;
constexpr std::uint64_t kBeatBudgetBytes = kMebibyte / 4;  // For each lane.
constexpr std::size_t kMostBudgetedLanes = 4;
// A sweep also ends when finding its frames takes this many steps for each byte of its budget.
constexpr std::uint64_t kWorkPerByte = 32;

constexpr std::size_t kOpeningRounds = 100;
constexpr std::size_t kWalks = 300;
constexpr std::size_t kLongWalkBytes = 1'500;
constexpr std::size_t kWalkBytes = 60;

class StimulusMaker {
 public:
  StimulusMaker(const Dfa& dfa, const StimulusOptions& options)
      : dfa_(&dfa),
        visibility_(options.visibility),
        effort_(options.effort),
        slowdown_(options.slowdown),
        random_(options.seed),
        routes_(dfa, options.visibility),
        distinguisher_(dfa, options.visibility) {}

  Stimulus make(std::size_t lanes) && {
    for (std::size_t round = 0; round < kOpeningRounds; ++round) {
      add_tiny_frames();
      add_split_frame();
      add(walk(random_.below(kWalkBytes)));
    }
    add_states();
    for (std::size_t count = 0; count < kWalks * effort_; ++count) {
      add(walk(random_.below(count % kOpeningRounds == 0 ? kLongWalkBytes : kWalkBytes)));
    }
    for (const Sweep& sweep : kSweeps) {
      add_sweep(sweep);
    }
    const std::uint64_t budget = shrunk(kBeatBudgetBytes * std::min(lanes, kMostBudgetedLanes));
    for (std::string& frame :
         probe_beats(*dfa_, Routes(*dfa_, visibility_, lanes), distinguisher_,
                     {.lanes = lanes, .bytes = budget, .work = budget * kWorkPerByte}, random_)) {
      add(std::move(frame));
    }
    if (const std::size_t pairs = distinguisher_.abandoned_searches(); pairs > 0) {
      stimulus_.shortfalls.push_back(
          fmt::format("input that tells two states apart: given up for {} pairs", pairs));
    }
    return std::move(stimulus_);
  }

 private:
  void add(std::string frame) {
    spent_ += frame.size() + 1;
    stimulus_.frames.push_back(std::move(frame));
  }

  DfaStateId random_state() { return static_cast<DfaStateId>(random_.below(dfa_->state_count())); }

  // Choosing among targets, not bytes, lets a walk get deep into the patterns.
  char random_step(DfaStateId state) {
    const Branch branch = random_.pick(branches_of(*dfa_, state));
    return static_cast<char>(random_.pick(branch.bytes.symbols()));
  }

  void add_tiny_frames() {
    for (std::size_t count = random_.below(4); count > 0; --count) {
      const char byte = random_step(Dfa::kInitial);
      add(std::string(random_.below(2), byte));
    }
  }

  // Two frames whose beats change if the first one's state lives on, past tlast or past a reset.
  void add_split_frame() {
    const DfaStateId state = random_state();
    add(routes_.to(state));
    add(distinguisher_.find(Dfa::kInitial, state, {}).value_or(""));
  }

  std::string next_stretch(DfaStateId state) {
    if (random_.one_in(8)) {
      return distinguisher_.find(state, random_state(), {}).value_or("");
    }
    return {random_.one_in(16) ? static_cast<char>(random_.byte()) : random_step(state)};
  }

  // Walks find faults that no wrong edge describes, such as a state too many.
  std::string walk(std::size_t length) {
    DfaStateId state = random_.one_in(2) ? random_state() : Dfa::kInitial;
    std::string frame = routes_.to(state);
    for (length += frame.size(); frame.size() < length;) {
      for (const char byte : next_stretch(state)) {
        state = next_state(*dfa_, state, byte);
        frame += byte;
      }
    }
    return frame;
  }

  // Random, so that other seeds spend a short budget on other states. But states that advance on
  // a set of bytes that no earlier one does come first: a design may decode each set only once.
  std::vector<DfaStateId> state_order() {
    std::vector<DfaStateId> order;
    for (const DfaStateId state : dfa_->states()) {
      order.push_back(state);
      std::swap(order.back(), order[random_.below(order.size())]);
    }
    std::unordered_set<SymbolSet> sets;
    std::size_t novel = 0;
    for (DfaStateId& state : order) {
      if (sets.insert(farthest(branches_of(*dfa_, state), routes_).bytes).second) {
        std::swap(state, order[novel++]);
      }
    }
    return order;
  }

  void note_shortfall(std::string_view goal, std::size_t done) {
    stimulus_.shortfalls.push_back(
        fmt::format("{}: done for {} of {} states", goal, done, dfa_->state_count()));
  }

  // Each state at a frame's end and before each kind of byte, which shows its accepts.
  void add_states() {
    const std::uint64_t limit = spent_ + kStateBudgetBytes * effort_;
    std::size_t done = 0;
    for (const DfaStateId state : state_order()) {
      if (spent_ > limit) {
        note_shortfall("every state at a frame's end", done);
        return;
      }
      const auto looks_ahead = [](const Accept& accept) { return accept.before.lookahead() > 0; };
      const bool is_conditional = std::ranges::any_of(dfa_->accepts(state), looks_ahead);
      for (const std::string_view follower : follower_examples()) {
        if (follower.empty() || is_conditional) {
          add(routes_.to(state) + std::string(follower));
        }
      }
      ++done;
    }
  }

  std::vector<Symbol> bytes_to_probe(DfaStateId state, const Sweep& sweep) {
    if (sweep.takes_every_byte) {
      const bool tells_bytes_apart = branches_of(*dfa_, state).size() > 1;
      return tells_bytes_apart ? SymbolSet::all().symbols() : std::vector<Symbol>();
    }
    std::vector<Symbol> bytes;
    for (const ClassId id : dfa_->classes.ids()) {
      bytes.push_back(dfa_->classes.example(id));
    }
    return bytes;
  }

  // A clock takes time in step with the design's size, so all but the edges themselves get
  // less in a large one.
  [[nodiscard]] std::uint64_t shrunk(std::uint64_t budget) const {
    const std::uint64_t states = std::max<std::uint64_t>(dfa_->state_count(), kLargeDfaStates);
    return budget * effort_ * kLargeDfaStates / states / slowdown_;
  }

  void add_sweep(const Sweep& sweep) {
    const std::uint64_t budget = sweep.rivals == Rivals::Fallback ? sweep.budget_bytes * effort_
                                                                  : shrunk(sweep.budget_bytes);
    const std::uint64_t byte_limit = spent_ + budget;
    const std::uint64_t work_limit = distinguisher_.work() + budget * kWorkPerByte;
    std::size_t done = 0;
    for (const DfaStateId state : state_order()) {
      Probes probes(*dfa_, routes_, distinguisher_, routes_.to(state), sweep.rivals);
      for (const Symbol byte : bytes_to_probe(state, sweep)) {
        if (spent_ > byte_limit || distinguisher_.work() > work_limit) {
          note_shortfall(sweep.goal, done);
          return;
        }
        for (std::string& frame : probes.frames_for(byte)) {
          add(std::move(frame));
        }
      }
      ++done;
    }
  }

  const Dfa* dfa_;
  Visibility visibility_;
  std::uint64_t effort_;
  std::uint64_t slowdown_;
  Random random_;
  Routes routes_;
  Distinguisher distinguisher_;
  Stimulus stimulus_;
  std::uint64_t spent_ = 0;  // Bytes, and one for each frame.
};

}  // namespace

Stimulus make_stimulus(const Dfa& dfa, const StimulusOptions& options, std::size_t lanes) {
  return StimulusMaker(dfa, options).make(lanes);
}

}  // namespace fsmith::sim
