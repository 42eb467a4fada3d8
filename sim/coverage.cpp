#include "sim/coverage.h"

#include <vector>

namespace fsmith {
namespace {

// A flag for each transition, by state and then by class.
std::vector<bool> transitions_taken(const Dfa& dfa, const Alphabet& alphabet,
                                    std::span<const std::string> frames) {
  std::vector<bool> is_taken(dfa.table.size());
  for (const std::string& frame : frames) {
    DfaStateId state = Dfa::kInitial;
    for (const char byte : frame) {
      const ClassId id = dfa.classes.class_of(static_cast<Symbol>(byte));
      if (alphabet.symbols().contains(static_cast<Symbol>(byte))) {
        is_taken[index_of(state) * dfa.classes.size() + index_of(id)] = true;
      }
      state = dfa.next(state, id);
    }
  }
  return is_taken;
}

}  // namespace

Coverage count_coverage(const Dfa& dfa, const Alphabet& alphabet,
                        std::span<const std::string> frames) {
  const std::vector<bool> is_taken = transitions_taken(dfa, alphabet, frames);
  Coverage coverage;
  IdVector<DfaStateId, bool> is_reached(dfa.state_count(), false);
  is_reached[Dfa::kInitial] = true;
  for (std::vector<DfaStateId> pending{Dfa::kInitial}; !pending.empty();) {
    const DfaStateId state = pending.back();
    pending.pop_back();
    for (const ClassId id : dfa.classes.ids()) {
      if ((dfa.classes.members(id) & alphabet.symbols()).empty()) {
        continue;
      }
      ++coverage.total;
      coverage.covered += is_taken[index_of(state) * dfa.classes.size() + index_of(id)] ? 1 : 0;
      if (const DfaStateId target = dfa.next(state, id); !is_reached[target]) {
        is_reached[target] = true;
        pending.push_back(target);
      }
    }
  }
  return coverage;
}

}  // namespace fsmith
