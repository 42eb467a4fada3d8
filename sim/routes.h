// For each state of a DFA, an input that leads there and hides as little as it can of what follows.
#pragma once

#include <string>

#include "automata/dfa.h"
#include "sim/distinguisher.h"

namespace fsmith {

// A shortest input, except under Visibility::AnyOffset, where fewest matches on the way come first.
class Routes {
 public:
  Routes(const Dfa& dfa, Visibility visibility);

  [[nodiscard]] std::size_t length(DfaStateId state) const { return hops_[state].length; }
  [[nodiscard]] std::string to(DfaStateId state) const;

 private:
  struct Hop {
    DfaStateId from{};
    char byte = 0;
    std::size_t length = 0;
  };

  IdVector<DfaStateId, Hop> hops_;
};

}  // namespace fsmith
