// For each state of a DFA, an input that leads there and hides as little as it can of what follows.
#pragma once

#include <string>
#include <vector>

#include "automata/dfa/dfa.h"
#include "sim/stimulus/dfa/distinguisher.h"

namespace fsmith::sim {

// A shortest input, except under Visibility::AnyOffset, where fewest matches on the way come first.
// It fills whole beats of `lanes` bytes, so with several lanes a state may have none.
class Routes {
 public:
  Routes(const Dfa& dfa, Visibility visibility, std::size_t lanes = 1);

  [[nodiscard]] bool reaches(DfaStateId state) const {
    return state == Dfa::kInitial || length(state) > 0;
  }
  [[nodiscard]] std::size_t length(DfaStateId state) const { return hops_[place(state, 0)].length; }
  [[nodiscard]] std::string to(DfaStateId state) const;

 private:
  struct Hop {
    DfaStateId from{};
    char byte = 0;
    std::size_t length = 0;
  };

  [[nodiscard]] std::size_t place(DfaStateId state, std::size_t bytes) const {
    return index_of(state) * lanes_ + bytes % lanes_;
  }

  std::size_t lanes_;
  std::vector<Hop> hops_;  // By place.
};

}  // namespace fsmith::sim
