#include <numeric>
#include <span>
#include <vector>

#include "automata/dfa/minimize.h"
#include "automata/rows.h"
#include "support/progress.h"

namespace fsmith::inline automata {
namespace {

// The edges into each state.
class Predecessors {
 public:
  explicit Predecessors(const Dfa& dfa)
      : begin_(dfa.state_count() + 1), sources_(dfa.table.size()), classes_(dfa.table.size()) {
    for (const DfaStateId target : dfa.table) {
      ++begin_[index_of(target)];
    }
    // Each entry starts as its row's end, and is its begin once the row is filled.
    std::partial_sum(begin_.begin(), begin_.end(), begin_.begin());
    for (const DfaStateId source : dfa.states()) {
      for (const ClassId id : dfa.classes.ids()) {
        const std::size_t position = --begin_[index_of(dfa.next(source, id))];
        sources_[position] = source;
        classes_[position] = static_cast<std::uint8_t>(id);
      }
    }
  }

  template <class Visit>
  void for_each(DfaStateId target, Visit visit) const {
    for (std::size_t i = begin_[index_of(target)]; i < begin_[index_of(target) + 1]; ++i) {
      visit(sources_[i], static_cast<ClassId>(classes_[i]));
    }
  }

 private:
  std::vector<std::size_t> begin_;
  std::vector<DfaStateId> sources_;
  std::vector<std::uint8_t> classes_;
};

Rows<AcceptSetId, DfaStateId> states_by_output(const Dfa& dfa) {
  Rows<AcceptSetId, DfaStateId>::Entries entries;
  entries.reserve(dfa.state_count());
  for (const DfaStateId state : dfa.states()) {
    entries.emplace_back(dfa.outputs[state], state);
  }
  return {dfa.accept_sets.size(), entries};
}

}  // namespace

// A split gives the new number to the smaller half, so the blocks that wait to be splitters are
// simply those not reached yet. Block 0 never needs to be one: in a complete DFA, what leads into
// no other block leads into it.
Partition equivalent_states(const Dfa& dfa, const SplitObserver& observe) {
  Progress progress("minimizing");
  Partition partition(dfa.state_count());
  const auto split_off = [&](std::span<const DfaStateId> states, std::optional<ClassId> by) {
    for (const DfaStateId state : states) {
      partition.mark(state);
    }
    partition.split();
    if (observe) {
      observe(partition, by);
    }
  };

  const Rows<AcceptSetId, DfaStateId> by_output = states_by_output(dfa);
  for (const AcceptSetId output : IdRange<AcceptSetId>(by_output.row_count())) {
    split_off(by_output[output], std::nullopt);
  }

  const Predecessors predecessors(dfa);
  IdVector<ClassId, std::vector<DfaStateId>> sources(dfa.classes.size());
  std::vector<ClassId> classes_seen;
  for (std::size_t splitter = 1;
       splitter < partition.block_count() && partition.block_count() < dfa.state_count();
       ++splitter) {
    for (const DfaStateId target : partition.members(static_cast<BlockId>(splitter))) {
      predecessors.for_each(target, [&](DfaStateId source, ClassId id) {
        if (sources[id].empty()) {
          classes_seen.push_back(id);
        }
        sources[id].push_back(source);
      });
    }
    for (const ClassId id : classes_seen) {
      split_off(sources[id], id);
      sources[id].clear();
    }
    classes_seen.clear();
    progress.show(partition.block_count(), "blocks");
  }
  return partition;
}

}  // namespace fsmith::inline automata
