// Decides when each node of the logic is computed, and how long its value must be kept.
#pragma once

#include <algorithm>
#include <optional>

#include "circuit/pipeline/logic.h"

namespace fsmith::circuit {

struct Lifetime {
  Stage first = 0;
  Stage last = 0;
};

using Lifetimes = IdVector<LogicId, std::optional<Lifetime>>;

inline void extend(std::optional<Lifetime>& lifetime, Stage stage) {
  lifetime = lifetime ? Lifetime{std::min(lifetime->first, stage), std::max(lifetime->last, stage)}
                      : Lifetime{stage, stage};
}

// Extends `wanted` so that each node's leaves are there a stage before its first.
//
// Decoding fans out from a few bytes to many signals, so it is done as late as it can be. Results
// are gathered from many signals into few, so that is done as early as it can be.
inline Lifetimes schedule(const Logic& logic, Lifetimes wanted) {
  wanted.resize(logic.size());
  for (std::size_t index = logic.size(); index-- > 0;) {
    const auto id = static_cast<LogicId>(index);
    if (!wanted[id]) {
      continue;
    }
    if (logic[id].depth >= Logic::kStageZero) {
      extend(wanted[id], logic[id].depth - Logic::kStageZero);
    }
    for (const LogicId leaf : logic[id].leaves) {
      extend(wanted[leaf], wanted[id]->first - 1);
    }
  }
  return wanted;
}

}  // namespace fsmith::circuit
