// For any two states of a minimal DFA, an input after which they accept differently.
#pragma once

#include <optional>
#include <string>

#include "automata/dfa/dfa.h"
#include "automata/dfa/partition.h"

namespace fsmith::sim {

// The history of Hopcroft's refinement. A table of all pairs would not fit for a large DFA, and a
// search for each pair can visit them all. The DFA must outlive the tree.
class SplittingTree {
 public:
  explicit SplittingTree(const Dfa& minimal);

  // The states must differ. The word is short, but not always the shortest.
  [[nodiscard]] std::string separator(DfaStateId a, DfaStateId b) const;

 private:
  struct Split {
    BlockId parent{};
    std::optional<ClassId> by;  // None if the halves differ in their own accepts.
  };

  [[nodiscard]] const Split& split_between(DfaStateId a, DfaStateId b) const;

  const Dfa* dfa_;
  IdVector<BlockId, Split> splits_;       // The split that made each block.
  IdVector<DfaStateId, BlockId> leaves_;  // Each state's block.
};

}  // namespace fsmith::sim
