// A DFA's edges, gathered into the few terms that a circuit tests.
#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "automata/dfa/dfa.h"
#include "circuit/engines/machine.h"

namespace fsmith::circuit {

struct DfaEdge {
  DfaStateId source;
  ClassId symbols;
};

// The edges from each of `sources` on each of `symbols`.
struct EdgeTerm {
  std::vector<DfaStateId> sources;  // Sorted.
  SymbolSet symbols;
};

using EdgeTerms = std::vector<EdgeTerm>;

// `edges` must be sorted by source.
EdgeTerms gather(const Dfa& dfa, std::span<const DfaEdge> edges);

// For each accept, the edges into the states that have it.
std::map<Accept, EdgeTerms> accepting_terms(const Dfa& dfa);

// Whether the machine is in one of a set of states, which holds at most half of them.
using StateTest = std::function<Expr(std::span<const DfaStateId>)>;

// One machine's view of one lane.
class LaneTerms {
 public:
  LaneTerms(Pipeline& pipeline, std::size_t lane, std::size_t state_count, StateTest in_states);

  // Whether the lane's byte takes one of the edges.
  [[nodiscard]] Expr taken(const EdgeTerms& terms) const;

  // Adds a wire to `section` and an entry to `accepts` for each accept.
  void add_accepts(const std::map<Accept, EdgeTerms>& accepting, Section& section,
                   AcceptSignals& accepts) const;

 private:
  [[nodiscard]] Expr in_any(const std::vector<DfaStateId>& sources) const;

  Pipeline& pipeline_;
  std::size_t lane_;
  std::size_t state_count_;
  StateTest in_states_;
};

}  // namespace fsmith::circuit
