#include "explain/fallbacks.h"

#include <set>
#include <utility>

namespace fsmith {
namespace {

// For each state, where its shortest word leads without its first symbol: to an earlier state.
IdVector<DfaStateId, DfaStateId> failure_links(const Dfa& dfa) {
  IdVector<DfaStateId, DfaStateId> links;
  links.add(Dfa::kInitial);
  for (const DfaStateId state : dfa.states()) {
    for (const ClassId id : dfa.classes.ids()) {
      if (index_of(dfa.next(state, id)) == links.size()) {
        links.add(state == Dfa::kInitial ? state : dfa.next(links[state], id));
      }
    }
  }
  return links;
}

std::size_t arrows_beside(const Dfa& dfa, DfaStateId state, DfaStateId fallback) {
  std::set<DfaStateId> targets;
  for (const ClassId id : dfa.classes.ids()) {
    if (dfa.next(state, id) != dfa.next(fallback, id)) {
      targets.insert(dfa.next(state, id));
    }
  }
  return targets.size();
}

}  // namespace

SparseDfa with_fallbacks(const Dfa& dfa, std::size_t pattern_count) {
  const IdVector<DfaStateId, DfaStateId> links = failure_links(dfa);
  IdVector<DfaStateId, DfaStateId> fallbacks;
  NfaBuilder builder;
  for (const DfaStateId state : dfa.states()) {
    builder.add_state();
    DfaStateId best = Dfa::kInitial;
    for (DfaStateId other = links[state]; other != Dfa::kInitial; other = links[other]) {
      if (arrows_beside(dfa, state, other) < arrows_beside(dfa, state, best)) {
        best = other;
      }
    }
    fallbacks.add(best);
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

}  // namespace fsmith
