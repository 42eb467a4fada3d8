#include "sim/stimulus/dfa/routes.h"

#include <set>
#include <tuple>

namespace fsmith::sim {

// Dijkstra's algorithm. A step's cost depends only on its target, so the first way found to a
// state is its best.
Routes::Routes(const Dfa& dfa, Visibility visibility, std::size_t lanes)
    : lanes_(lanes), hops_(dfa.state_count() * lanes) {
  std::set<std::tuple<std::size_t, std::size_t, DfaStateId>> queue{{0, 0, Dfa::kInitial}};
  while (!queue.empty()) {
    const auto [matches, bytes, state] = queue.extract(queue.begin()).value();
    for (const ClassId id : dfa.classes.ids()) {
      const DfaStateId target = dfa.next(state, id);
      const std::size_t reached = place(target, bytes + 1);
      if (reached == place(Dfa::kInitial, 0) || hops_[reached].length > 0) {
        continue;
      }
      hops_[reached] = {state, static_cast<char>(dfa.classes.example(id)), bytes + 1};
      const std::size_t more = visibility == Visibility::AnyOffset ? dfa.accepts(target).size() : 0;
      queue.emplace(matches + more, bytes + 1, target);
    }
  }
}

std::string Routes::to(DfaStateId state) const {
  std::string bytes(length(state), '\0');
  for (std::size_t size = bytes.size(); size > 0; --size) {
    const Hop& hop = hops_[place(state, size)];
    bytes[size - 1] = hop.byte;
    state = hop.from;
  }
  return bytes;
}

}  // namespace fsmith::sim
