#include "automata/lexer/token_language.h"

#include <algorithm>
#include <utility>

#include "automata/nfa/empty_edges.h"

namespace fsmith::inline automata {
namespace {

NfaStateId add_nonempty_start(NfaBuilder& builder, const Nfa& nfa, NfaStateId entry) {
  StateSet closure(nfa.state_count());
  closure_of(nfa, entry, closure);
  const auto accepts = [&](NfaStateId state) { return !nfa.accepts(state).empty(); };
  if (std::ranges::none_of(closure.members(), accepts)) {
    return entry;
  }
  const NfaStateId start = builder.add_state();
  for (const NfaStateId state : closure.members()) {
    for (const Edge& edge : nfa.edges(state)) {
      builder.add_edge(start, nfa.symbols(edge), edge.target);
    }
  }
  return start;
}

}  // namespace

NfaBuilder copy_without_starts(const Nfa& nfa) {
  NfaBuilder builder = NfaBuilder::with_states_of(nfa);
  builder.clear_starts();
  builder.add_edges_of(nfa);
  for (const NfaStateId state : nfa.states()) {
    for (const Accept& accept : nfa.accepts(state)) {
      builder.add_accept(state, accept);
    }
  }
  return builder;
}

Nfa token_nfa(const Nfa& nfa, NfaStateId entry) {
  NfaBuilder builder = copy_without_starts(nfa);
  builder.add_start(add_nonempty_start(builder, nfa, entry), StartKind::Anchored);
  return std::move(builder).build(nfa.pattern_count());
}

void keep_earliest_pattern(Dfa& dfa) {
  AcceptSets winners;
  for (const DfaStateId state : dfa.states()) {
    if (!dfa.accepts(state).empty()) {
      dfa.outputs[state] = winners.intern({dfa.accepts(state).front()});
    }
  }
  dfa.accept_sets = std::move(winners);
}

}  // namespace fsmith::inline automata
