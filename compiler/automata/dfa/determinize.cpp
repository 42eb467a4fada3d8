#include "automata/dfa/determinize.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "automata/dfa/blow_up.h"
#include "automata/dfa/subset_stepper.h"
#include "automata/reduce/reduce.h"
#include "support/progress.h"

namespace fsmith::inline automata {
namespace {

// An edge is stored in the table, and twice more while the DFA is minimized.
constexpr std::size_t kBytesPerEdge = 3 * sizeof(DfaStateId);
// Looking up a set costs about as much as this many elementary steps.
constexpr std::uint64_t kWorkPerLookup = 12;
constexpr std::size_t kMostReserved = std::size_t{1} << 25U;

class SubsetConstruction {
 public:
  SubsetConstruction(const Nfa& nfa, const DfaLimits& limits, const Alphabet& alphabet)
      : nfa_(nfa),
        limits_(limits),
        stepper_(nfa, alphabet),
        dfa_{stepper_.classes()},
        restart_(dfa_.classes.size()) {
    // The DFA of a rule set is seldom much smaller than its NFA, and growing the table is slow.
    dfa_.table.reserve(std::min(2 * nfa.state_count() * dfa_.classes.size(), kMostReserved));
  }

  SubsetDfa run() && {
    Progress progress("determinizing");
    state_for(stepper_.initial());
    for (std::size_t done = 0; done < subsets_.size(); ++done) {
      add_row(subsets_[static_cast<DfaStateId>(done)]);
      progress.show(subsets_.size(), "states");
    }
    return {std::move(dfa_), std::move(subsets_)};
  }

 private:
  void add_row(std::span<const NfaStateId> subset) {
    const auto& targets = stepper_.targets_by_class(subset);
    for (const ClassId id : dfa_.classes.ids()) {
      if (!targets[id].empty()) {
        dfa_.table.push_back(state_for(stepper_.close(targets[id], id)));
        continue;
      }
      std::optional<DfaStateId>& restart = restart_[id];
      if (!restart) {
        restart = state_for(stepper_.close({}, id));
      }
      dfa_.table.push_back(*restart);
    }
    check_limits();
  }

  DfaStateId state_for(const StateSet& set) {
    work_ += kWorkPerLookup;
    const DfaStateId id = subsets_.intern(set);
    if (index_of(id) == dfa_.state_count()) {
      std::vector<Accept> accepts = stepper_.accepts(set.members());
      work_ += accepts.size();
      dfa_.outputs.add(dfa_.accept_sets.intern(std::move(accepts)));
      check_limits();
    }
    return id;
  }

  void check_limits() const {
    if (subsets_.size() > limits_.max_states) {
      give_up(fmt::format("the DFA passes the limit of {} states", limits_.max_states),
              "--max-states");
    }
    const std::size_t memory = subsets_.memory_bytes() + dfa_.accept_sets.memory_bytes() +
                               dfa_.table.size() * kBytesPerEdge;
    const std::uint64_t work = stepper_.work() + work_;
    if (memory > limits_.max_memory_bytes || work > limits_.max_memory_bytes) {
      give_up(
          fmt::format("the DFA passes the {} limit of {} MiB after {} states",
                      memory > limits_.max_memory_bytes ? "memory" : "budget of work for a memory",
                      limits_.max_memory_bytes >> 20U, subsets_.size()),
          "--max-memory");
    }
  }

  [[noreturn]] void give_up(std::string message, std::string_view flag) const {
    throw DfaBlowUp(std::move(message), fmt::format("raise {}", flag),
                    find_culprits(nfa_, subsets_));
  }

  const Nfa& nfa_;
  DfaLimits limits_;
  SubsetStepper stepper_;
  SubsetTable subsets_;
  Dfa dfa_;
  // Where a class leads from any set that has no edge on it.
  IdVector<ClassId, std::optional<DfaStateId>> restart_;
  std::uint64_t work_ = 0;  // Beside the stepper's.
};

}  // namespace

Dfa determinize(const Nfa& nfa, const DfaLimits& limits, const Alphabet& alphabet) {
  return construct_subsets(merge_same_past(nfa), limits, alphabet).dfa;
}

SubsetDfa construct_subsets(const Nfa& nfa, const DfaLimits& limits, const Alphabet& alphabet) {
  return SubsetConstruction(nfa, limits, alphabet).run();
}

}  // namespace fsmith::inline automata
