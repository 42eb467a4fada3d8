#include <algorithm>
#include <utility>
#include <vector>

#include "explain/render/diagrams.h"
#include "support/sorted.h"

namespace fsmith::explain {
namespace {

// The states that others resemble are near the start, and the search is quadratic.
constexpr std::size_t kMostFallbacks = 128;

std::size_t edges_beside(const Dfa& dfa, DfaStateId state, DfaStateId fallback) {
  std::vector<DfaStateId> targets;
  for (const ClassId id : dfa.classes.ids()) {
    if (dfa.next(state, id) != dfa.next(fallback, id)) {
      targets.push_back(dfa.next(state, id));
    }
  }
  sort_unique(targets);
  return targets.size();
}

// The earliest of the earlier states that leave the fewest edges.
DfaStateId best_fallback(const Dfa& dfa, DfaStateId state) {
  DfaStateId best = Dfa::kInitial;
  std::size_t fewest = edges_beside(dfa, state, best);
  for (const DfaStateId other :
       IdRange<DfaStateId>(std::min<std::size_t>(index_of(state), kMostFallbacks))) {
    if (const std::size_t edges = edges_beside(dfa, state, other); edges < fewest) {
      best = other;
      fewest = edges;
    }
  }
  return best;
}

}  // namespace

SparseDfa with_fallbacks(const Dfa& dfa, std::size_t pattern_count) {
  IdVector<DfaStateId, DfaStateId> fallbacks;
  NfaBuilder builder;
  for (const DfaStateId state : dfa.states()) {
    builder.add_state();
    fallbacks.add(best_fallback(dfa, state));
  }
  const auto image = [](DfaStateId state) { return static_cast<NfaStateId>(index_of(state)); };
  builder.add_start(image(Dfa::kInitial), StartKind::Anchored);
  for (const DfaStateId state : dfa.states()) {
    for (const ClassId id : dfa.classes.ids()) {
      const DfaStateId target = dfa.next(state, id);
      if (state == Dfa::kInitial || target != dfa.next(fallbacks[state], id)) {
        builder.add_edge(image(state), dfa.classes.members(id), image(target));
      }
    }
    for (const Accept& accept : dfa.accepts(state)) {
      builder.add_accept(image(state), accept);
    }
  }
  return {std::move(builder).build(pattern_count), std::move(fallbacks)};
}

}  // namespace fsmith::explain
