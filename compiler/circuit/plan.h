// Which machines a circuit has: their patterns, their automata and their encodings.
#pragma once

#include <variant>
#include <vector>

#include "automata/dfa/dfa.h"
#include "automata/nfa/nfa.h"
#include "circuit/engines/repeats.h"
#include "circuit/options/options.h"

namespace fsmith::circuit {

struct MachinePlan {
  Encoding encoding = Encoding::Subset;
  std::vector<PatternId> patterns;
  std::variant<CountedNfa, Dfa> automaton;  // An NFA for the subset encoding.
};

// Each pattern is in exactly one machine.
using Plan = std::vector<MachinePlan>;

// One plan for a given encoding, and the promising ones for `auto`. Throws DfaBlowUp if a DFA
// encoding was asked for and a single pattern's DFA passes the limits, and an error if
// the circuit would pass its limit on size.
std::vector<Plan> candidate_plans(const Nfa& nfa, const CircuitOptions& options);

}  // namespace fsmith::circuit
