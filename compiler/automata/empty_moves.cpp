#include "automata/empty_moves.h"

#include <fmt/core.h>

#include "automata/state_set.h"
#include "support/limits.h"

namespace fsmith {
namespace {

constexpr std::size_t kMostClosureSteps = 8 * kMaxNfaMoves;

// The others are only passed through on empty moves.
IdVector<NfaStateId, bool> entered_states(const Nfa& nfa) {
  IdVector<NfaStateId, bool> is_entered(nfa.state_count(), false);
  for (const Start& start : nfa.starts()) {
    is_entered[start.state] = true;
  }
  for (const NfaStateId state : nfa.states()) {
    for (const Edge& edge : nfa.edges(state)) {
      is_entered[edge.target] = true;
    }
  }
  return is_entered;
}

}  // namespace

Nfa remove_empty_moves(const Nfa& nfa) {
  const IdVector<NfaStateId, bool> is_entered = entered_states(nfa);
  NfaBuilder builder = NfaBuilder::with_states_of(nfa);
  StateSet closure(nfa.state_count());
  std::size_t steps = 0;
  for (const NfaStateId state : nfa.states()) {
    closure.clear();
    closure.insert(state);
    std::vector<Accept> accepts;
    for (std::size_t i = 0; is_entered[state] && i < closure.size(); ++i) {
      const NfaStateId member = closure.members()[i];
      for (const EmptyMove& move : nfa.empty_moves(member)) {
        closure.insert(move.target);
      }
      for (const Edge& edge : nfa.edges(member)) {
        builder.add_edge(state, nfa.symbols(edge), edge.target);
      }
      accepts.insert(accepts.end(), nfa.accepts(member).begin(), nfa.accepts(member).end());
      steps += nfa.empty_moves(member).size() + nfa.accepts(member).size();
    }
    if (steps > kMostClosureSteps) {
      throw NfaTooLarge(
          fmt::format("removing the NFA's empty moves takes more than {} steps", kMostClosureSteps),
          nfa.owner(state));
    }
    normalize(accepts);
    for (const Accept& accept : accepts) {
      builder.add_accept(state, accept);
    }
  }
  return std::move(builder).build(nfa.pattern_count());
}

}  // namespace fsmith
