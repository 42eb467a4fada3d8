// A DFA's transitions, gathered into the few terms that a circuit tests.
#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "automata/dfa.h"
#include "circuit/machine.h"

namespace fsmith {

struct Transition {
  DfaStateId source;
  ClassId symbols;
};

// The transitions from each of `sources` on each of `symbols`.
struct TransitionTerm {
  std::vector<DfaStateId> sources;  // Sorted.
  SymbolSet symbols;
};

using TransitionTerms = std::vector<TransitionTerm>;

// `transitions` must be sorted by source.
TransitionTerms gather(const Dfa& dfa, std::span<const Transition> transitions);

// For each accept, the transitions into the states that have it.
std::map<Accept, TransitionTerms> accepting_terms(const Dfa& dfa);

// Whether the machine is in one of a set of states, which holds at most half of them.
using StateTest = std::function<Expr(std::span<const DfaStateId>)>;

// One machine's view of one lane.
class LaneTerms {
 public:
  LaneTerms(Pipeline& pipeline, std::size_t lane, std::size_t state_count, StateTest in_states);

  // Whether the lane's byte takes one of the transitions.
  [[nodiscard]] Expr taken(const TransitionTerms& terms) const;

  // Adds a wire to `section` and an entry to `ends` for each accept.
  void add_ends(const std::map<Accept, TransitionTerms>& accepting, Section& section,
                Ends& ends) const;

 private:
  [[nodiscard]] Expr in_any(const std::vector<DfaStateId>& sources) const;

  Pipeline& pipeline_;
  std::size_t lane_;
  std::size_t state_count_;
  StateTest in_states_;
};

}  // namespace fsmith
