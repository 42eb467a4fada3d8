#include "automata/reduce/reduce.h"

#include "automata/nfa/empty_edges.h"
#include "automata/reduce/trim.h"

namespace fsmith::inline automata {
namespace {

// Each pass can open the way for another, but later rounds find little.
constexpr int kMostRounds = 4;

std::size_t size_of(const Nfa& nfa) {
  return nfa.state_count() + nfa.edge_count();
}

}  // namespace

Nfa reduce(const Nfa& nfa, Preserve preserve) {
  Nfa reduced = trim(remove_empty_edges(nfa));
  if (preserve == Preserve::Verdicts) {
    reduced = trim(stop_at_first_accept(reduced));
  }
  for (int round = 0; round < kMostRounds; ++round) {
    const std::size_t size = size_of(reduced);
    reduced = trim(drop_implied_edges(reduced));
    reduced = trim(drop_weaker_edges(reduced));
    reduced = merge_same_past(reduced);
    reduced = merge_same_future(reduced);
    if (size_of(reduced) == size) {
      break;
    }
  }
  return reduced;
}

}  // namespace fsmith::inline automata
