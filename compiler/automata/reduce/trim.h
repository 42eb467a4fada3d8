// Passes that cut away the parts of an NFA that decide nothing.
#pragma once

#include <optional>
#include <span>

#include "automata/nfa/nfa.h"

namespace fsmith::inline automata {

// Takes single patterns, or groups of them, out of an NFA, in time that follows the part's size.
class PatternExtractor {
 public:
  // The NFA must outlive the extractor.
  explicit PatternExtractor(const Nfa& nfa);

  // The states that lead to an accept of one of `patterns`, which are sorted and keep their
  // numbers.
  [[nodiscard]] Nfa extract(std::span<const PatternId> patterns) const;

 private:
  [[nodiscard]] std::vector<NfaStateId> states_for(std::span<const PatternId> patterns) const;

  const Nfa& nfa_;
  Rows<PatternId, NfaStateId> accepting_;
  Rows<NfaStateId, NfaStateId> sources_;
  IdVector<NfaStateId, std::optional<StartKind>> starts_;
};

// Keeps the states that lie on a path from a start to an accept.
Nfa trim(const Nfa& nfa);

// Drops the edges out of a state that accepts, whatever follows, the only pattern that it leads
// to. That loses ends, but under Mode::Search no verdict. The NFA must have no empty edges.
Nfa stop_at_first_accept(const Nfa& nfa);

// Merging and dropping the states of an NFA.
// For each state, the state that stands for it, which stands for itself. None drops the state.
using Representatives = IdVector<NfaStateId, std::optional<NfaStateId>>;

// Each representative gets the starts, edges and accepts of all that it stands for. Edges between
// the same two states become one, and the states keep their order.
Nfa quotient(const Nfa& nfa, const Representatives& representatives);

}  // namespace fsmith::inline automata
