#include "sim/routes.h"

#include <algorithm>
#include <set>
#include <tuple>

namespace fsmith {

// Dijkstra's algorithm. A step's cost depends only on its target, so the first way found to a
// state is its best.
Routes::Routes(const Dfa& dfa, Visibility visibility) : hops_(dfa.state_count()) {
  std::set<std::tuple<std::size_t, std::size_t, DfaStateId>> queue{{0, 0, Dfa::kInitial}};
  while (!queue.empty()) {
    const auto [matches, bytes, state] = queue.extract(queue.begin()).value();
    for (const ClassId id : dfa.classes.ids()) {
      const DfaStateId target = dfa.next(state, id);
      if (target == Dfa::kInitial || length(target) > 0) {
        continue;
      }
      hops_[target] = {state, static_cast<char>(dfa.classes.example(id)), bytes + 1};
      const std::size_t more = visibility == Visibility::AnyOffset ? dfa.accepts(target).size() : 0;
      queue.emplace(matches + more, bytes + 1, target);
    }
  }
}

std::string Routes::to(DfaStateId state) const {
  std::string bytes;
  for (; state != Dfa::kInitial; state = hops_[state].from) {
    bytes += hops_[state].byte;
  }
  std::ranges::reverse(bytes);
  return bytes;
}

}  // namespace fsmith
