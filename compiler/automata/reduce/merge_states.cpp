#include <bit>
#include <cstdint>
#include <vector>

#include "automata/nfa/incoming.h"
#include "automata/reduce/reduce.h"
#include "automata/reduce/trim.h"
#include "support/sorted.h"

namespace fsmith::inline automata {
namespace {

// One thing that is known about a state: an edge to or from `neighbour`, or a mark that it bears.
struct Trait {
  std::uint64_t what = 0;  // A label, or one of the kinds below with its details.
  NfaStateId neighbour = kNoNeighbour;

  static constexpr NfaStateId kNoNeighbour{UINT32_MAX};
  static constexpr std::uint64_t kEmptyEdge = std::uint64_t{1} << 61U;
  static constexpr std::uint64_t kStart = std::uint64_t{2} << 61U;
  static constexpr std::uint64_t kAccept = std::uint64_t{3} << 61U;

  auto operator<=>(const Trait&) const = default;
};

using Traits = Rows<NfaStateId, Trait>;

// Visits each state once, and merges it with an earlier one that has the same traits, given the
// merges so far. That is always sound. It finds all merges outside longer cycles if a state's
// neighbours come before it, as they do in the NFA of a regex.
class TwinFinder {
 public:
  TwinFinder(std::size_t state_count, const Traits& traits)
      : traits_(traits), representatives_(state_count), slots_(std::bit_ceil(2 * state_count)) {}

  void visit(NfaStateId state) {
    describe(state, mine_);
    std::uint64_t hash = 0;
    for (const Trait& trait : mine_) {
      hash = std::rotl(hash ^ trait.what ^ (index_of(trait.neighbour) << 24U), 23) * kMixer;
    }
    const auto tag = static_cast<std::uint32_t>(hash >> 32U);
    for (std::size_t position = tag;; ++position) {
      Slot& slot = slots_[position & (slots_.size() - 1)];
      if (slot.state == Trait::kNoNeighbour) {
        slot = {tag, state};
      } else if (slot.tag != tag || !is_twin(slot.state)) {
        continue;
      }
      representatives_[state] = slot.state;
      return;
    }
  }

  [[nodiscard]] const Representatives& representatives() const { return representatives_; }

 private:
  static constexpr std::uint64_t kMixer = 0x9e3779b97f4a7c15U;

  struct Slot {
    std::uint32_t tag = 0;
    NfaStateId state = Trait::kNoNeighbour;
  };

  // A loop is described without its state, so that two loops can be alike.
  void describe(NfaStateId state, std::vector<Trait>& description) const {
    description.assign(traits_[state].begin(), traits_[state].end());
    for (Trait& trait : description) {
      if (trait.neighbour == state) {
        trait.neighbour = Trait::kNoNeighbour;
      } else if (trait.neighbour != Trait::kNoNeighbour) {
        trait.neighbour = representatives_[trait.neighbour].value_or(trait.neighbour);
      }
    }
    sort_unique(description);
  }

  bool is_twin(NfaStateId other) {
    describe(other, theirs_);
    return mine_ == theirs_;
  }

  const Traits& traits_;
  Representatives representatives_;
  std::vector<Slot> slots_;
  std::vector<Trait> mine_;
  std::vector<Trait> theirs_;
};

}  // namespace

Nfa merge_same_past(const Nfa& nfa) {
  Traits::Entries entries;
  const StartKinds starts = start_kinds(nfa);
  for (const Start& start : nfa.starts()) {
    entries.emplace_back(start.state, Trait{Trait::kStart | index_of(start.kind)});
  }
  for (const NfaStateId state : nfa.states()) {
    for (const Edge& edge : nfa.edges(state)) {
      if (starts[edge.target] != StartKind::Floating) {
        entries.emplace_back(edge.target, Trait{index_of(edge.label), state});
      }
    }
    for (const EmptyEdge& edge : nfa.empty_edges(state)) {
      entries.emplace_back(edge.target, Trait{Trait::kEmptyEdge, state});
    }
  }
  const Traits traits(nfa.state_count(), entries);
  TwinFinder finder(nfa.state_count(), traits);
  for (const NfaStateId state : nfa.states()) {
    finder.visit(state);
  }
  return quotient(nfa, finder.representatives());
}

Nfa merge_same_future(const Nfa& nfa) {
  Traits::Entries entries;
  for (const NfaStateId state : nfa.states()) {
    for (const Accept& accept : nfa.accepts(state)) {
      const std::uint64_t details = (index_of(accept.pattern) << 8U) | accept.before.bits();
      entries.emplace_back(state, Trait{Trait::kAccept | details});
    }
    for (const Edge& edge : nfa.edges(state)) {
      entries.emplace_back(state, Trait{index_of(edge.label), edge.target});
    }
    for (const EmptyEdge& edge : nfa.empty_edges(state)) {
      entries.emplace_back(state, Trait{Trait::kEmptyEdge, edge.target});
    }
  }
  const Traits traits(nfa.state_count(), entries);
  TwinFinder finder(nfa.state_count(), traits);
  for (std::size_t index = nfa.state_count(); index-- > 0;) {
    finder.visit(static_cast<NfaStateId>(index));
  }
  return quotient(nfa, finder.representatives());
}

}  // namespace fsmith::inline automata
