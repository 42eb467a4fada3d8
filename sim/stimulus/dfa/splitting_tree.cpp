#include "sim/stimulus/dfa/splitting_tree.h"

#include <utility>

#include "automata/dfa/minimize.h"

namespace fsmith::sim {

SplittingTree::SplittingTree(const Dfa& minimal)
    : dfa_(&minimal), splits_(1), leaves_(minimal.state_count()) {
  equivalent_states(minimal, [&](const Partition& partition, std::optional<ClassId> by) {
    while (splits_.size() < partition.block_count()) {
      const auto block = static_cast<BlockId>(splits_.size());
      splits_.add({leaves_[partition.members(block).front()], by});
      for (const DfaStateId state : partition.members(block)) {
        leaves_[state] = block;
      }
    }
  });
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

}  // namespace fsmith::sim
