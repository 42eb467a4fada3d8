#include <map>
#include <utility>

#include "automata/nfa/verdict_nfa.h"

namespace fsmith::inline automata {
namespace {

// A state that is never left once it is active.
NfaStateId add_loop(NfaBuilder& builder, const SymbolSet& symbols, std::optional<PatternId> owner) {
  const NfaStateId state = builder.add_state(owner);
  builder.add_edge(state, symbols, state);
  return state;
}

void add_starts(NfaBuilder& builder, const Nfa& nfa, const SymbolSet& symbols) {
  std::optional<NfaStateId> waiting;
  for (const Start& start : nfa.starts()) {
    if (start.kind == StartKind::Anchored) {
      builder.add_start(start.state, StartKind::Anchored);
      continue;
    }
    if (!waiting) {
      waiting = add_loop(builder, symbols, std::nullopt);
      builder.add_start(*waiting, StartKind::Anchored);
    }
    builder.add_empty_edge(*waiting, start.state);
  }
  if (nfa.starts().empty()) {
    builder.add_start(builder.add_state(), StartKind::Anchored);
  }
}

void add_accepts(NfaBuilder& builder, const Nfa& verdicts, const SymbolSet& symbols) {
  std::map<PatternId, NfaStateId> matched;
  for (const NfaStateId state : verdicts.states()) {
    for (const Accept& accept : verdicts.accepts(state)) {
      if (accept.before.contains(Follower::End)) {
        builder.add_accept(state, {accept.pattern});
      }
      if (accept.before != Followers::any()) {
        continue;
      }
      const auto [entry, is_new] = matched.try_emplace(accept.pattern);
      if (is_new) {
        entry->second = add_loop(builder, symbols, accept.pattern);
        builder.add_accept(entry->second, {accept.pattern});
      }
      builder.add_edge(state, symbols, entry->second);
    }
  }
}

}  // namespace

Nfa frame_nfa(const Nfa& nfa, Mode mode, const SymbolSet& symbols) {
  const Nfa verdicts = verdict_nfa(nfa, mode);
  NfaBuilder builder = NfaBuilder::with_states_of(verdicts);
  builder.clear_starts();
  builder.add_edges_of(verdicts, symbols);
  add_starts(builder, verdicts, symbols);
  add_accepts(builder, verdicts, symbols);
  return std::move(builder).build(nfa.pattern_count());
}

}  // namespace fsmith::inline automata
