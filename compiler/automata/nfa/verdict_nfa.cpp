#include "automata/nfa/verdict_nfa.h"

#include <map>
#include <utility>

namespace fsmith::inline automata {
namespace {

using enum Follower;

// NOLINTBEGIN(misc-no-recursion): an accept waits for two bytes at most.
class LateAccepts {
 public:
  explicit LateAccepts(NfaBuilder& builder) : builder_(builder) {}

  void add(NfaStateId state, const Accept& accept) {
    const Followers before = accept.before;
    if (before == Followers::any()) {
      builder_.add_accept(state, accept);
      return;
    }
    builder_.add_accept(state, {accept.pattern, before & Followers{End}});

    if (const SymbolSet settling = before.settling_bytes(); !settling.empty()) {
      builder_.add_edge(state, settling, state_with({accept.pattern}));
    }
    if (const Followers after = before.after_newline(); after.lookahead() > 0) {
      builder_.add_edge(state, SymbolSet::single('\n'), state_with({accept.pattern, after}));
    }
  }

 private:
  NfaStateId state_with(const Accept& accept) {
    const auto [entry, is_new] = states_.try_emplace(accept);
    if (is_new) {
      entry->second = builder_.add_state(accept.pattern);
      add(entry->second, accept);
    }
    return entry->second;
  }

  NfaBuilder& builder_;
  std::map<Accept, NfaStateId> states_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

Nfa verdict_nfa(const Nfa& nfa, Mode mode) {
  NfaBuilder builder = NfaBuilder::with_states_of(nfa);
  builder.add_edges_of(nfa);
  const Followers counted = mode == Mode::Full ? Followers{End} : Followers::any();
  LateAccepts accepts(builder);
  for (const NfaStateId state : nfa.states()) {
    for (const Accept& accept : nfa.accepts(state)) {
      accepts.add(state, {accept.pattern, accept.before & counted});
    }
  }
  return std::move(builder).build(nfa.pattern_count());
}

}  // namespace fsmith::inline automata
