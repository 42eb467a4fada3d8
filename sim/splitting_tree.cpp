#include "sim/splitting_tree.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "automata/rows.h"

namespace fsmith {
namespace {

struct Arrival {
  DfaStateId from{};
  ClassId on{};
};

Rows<DfaStateId, Arrival> arrivals_of(const Dfa& dfa) {
  Rows<DfaStateId, Arrival>::Entries entries;
  entries.reserve(dfa.table.size());
  for (const DfaStateId state : dfa.states()) {
    for (const ClassId id : dfa.classes.ids()) {
      entries.emplace_back(dfa.next(state, id), Arrival{state, id});
    }
  }
  return {dfa.state_count(), entries};
}

}  // namespace

SplittingTree::SplittingTree(const Dfa& minimal)
    : dfa_(&minimal),
      partition_(minimal.state_count()),
      splits_(1),
      leaves_(minimal.state_count()) {
  IdVector<AcceptSetId, std::vector<DfaStateId>> by_output(minimal.accept_sets.size());
  for (const DfaStateId state : minimal.states()) {
    by_output[minimal.outputs[state]].push_back(state);
  }
  for (const std::vector<DfaStateId>& states : by_output) {
    split_off(states, std::nullopt);
  }

  // Taking the oldest block first keeps the words short.
  const Rows<DfaStateId, Arrival> arrivals = arrivals_of(minimal);
  IdVector<ClassId, std::vector<DfaStateId>> sources(minimal.classes.size());
  for (std::size_t block = 1; block < partition_.block_count(); ++block) {
    for (const DfaStateId state : partition_.members(static_cast<BlockId>(block))) {
      for (const Arrival arrival : arrivals[state]) {
        sources[arrival.on].push_back(arrival.from);
      }
    }
    for (const ClassId id : sources.ids()) {
      split_off(sources[id], id);
      sources[id].clear();
    }
  }
}

void SplittingTree::split_off(std::span<const DfaStateId> states, std::optional<ClassId> by) {
  for (const DfaStateId state : states) {
    partition_.mark(state);
  }
  partition_.split();
  while (splits_.size() < partition_.block_count()) {
    const auto block = static_cast<BlockId>(splits_.size());
    splits_.add({leaves_[partition_.members(block).front()], by});
    for (const DfaStateId state : partition_.members(block)) {
      leaves_[state] = block;
    }
  }
}

// A block is younger than its parent and at most half as large, so the climb is short.
const SplittingTree::Split& SplittingTree::split_between(DfaStateId a, DfaStateId b) const {
  BlockId older = leaves_[a];
  BlockId younger = leaves_[b];
  while (true) {
    if (younger < older) {
      std::swap(older, younger);
    }
    if (splits_[younger].parent == older) {
      return splits_[younger];
    }
    younger = splits_[younger].parent;
  }
}

// Each step leads to two states that were split earlier, so the walk ends.
std::string SplittingTree::separator(DfaStateId a, DfaStateId b) const {
  std::string word;
  while (const std::optional<ClassId> id = split_between(a, b).by) {
    word += static_cast<char>(dfa_->classes.example(*id));
    a = dfa_->next(a, *id);
    b = dfa_->next(b, *id);
  }
  return word;
}

}  // namespace fsmith
