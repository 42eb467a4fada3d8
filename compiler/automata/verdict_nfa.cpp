#include "automata/verdict_nfa.h"

#include <map>
#include <utility>

namespace fsmith {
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

    const SymbolSet newline = SymbolSet::single('\n');
    const Followers after_newline = (before.contains(FinalNewline) ? Followers{End} : Followers()) |
                                    (before.contains(InnerNewline) ? ~Followers{End} : Followers());
    const SymbolSet settling =
        (before.contains(WordByte) ? SymbolSet::word() : SymbolSet()) |
        (before.contains(OtherByte) ? ~(SymbolSet::word() | newline) : SymbolSet()) |
        (after_newline == Followers::any() ? newline : SymbolSet());
    if (!settling.empty()) {
      builder_.add_edge(state, settling, state_with({accept.pattern}));
    }
    if (after_newline.lookahead() > 0) {
      builder_.add_edge(state, newline, state_with({accept.pattern, after_newline}));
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
  const Followers counted = mode == Mode::Full ? Followers{End} : Followers::any();
  LateAccepts accepts(builder);
  for (const NfaStateId state : nfa.states()) {
    for (const Edge& edge : nfa.edges(state)) {
      builder.add_edge(state, nfa.symbols(edge), edge.target);
    }
    for (const EmptyMove& move : nfa.empty_moves(state)) {
      builder.add_empty_move(state, move.target);
    }
    for (const Accept& accept : nfa.accepts(state)) {
      accepts.add(state, {accept.pattern, accept.before & counted});
    }
  }
  return std::move(builder).build(nfa.pattern_count());
}

}  // namespace fsmith
