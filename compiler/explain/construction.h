// The textbook's subset construction on the source's own states, with every set kept.
#pragma once

#include <span>
#include <vector>

#include "automata/dfa/dfa.h"
#include "automata/dfa/subset_table.h"
#include "formats/common/source.h"
#include "support/limits.h"

namespace fsmith::explain {

using NfaStates = std::vector<NfaStateId>;

// Both DFAs are complete over the source's alphabet, and numbered breadth first. In a lexer's, a
// state accepts only the rule that wins there.
struct Construction {
  Dfa dfa;
  SubsetTable subsets;  // Without the floating states.
  NfaStates floating;   // The closure of the floating starts, which belongs to every set.
  Dfa minimal;
  IdVector<DfaStateId, DfaStateId> merged_into;  // From `dfa` to `minimal`.

  // The whole set that a state of `dfa` stands for, sorted by number.
  [[nodiscard]] NfaStates members(DfaStateId state) const;
  [[nodiscard]] std::vector<DfaStateId> accepting_states() const;  // Of `dfa`.
};

// Throws DfaBlowUp past a limit.
Construction construct(const formats::Source& source, const DfaLimits& limits);

// For each state of `from`, the state of `to` that its shortest word leads to. The alphabet of `to`
// must hold that of `from`.
IdVector<DfaStateId, DfaStateId> corresponding_states(const Dfa& from, const Dfa& to);

// Both are sorted by number.
NfaStates targets_on(const Nfa& nfa, std::span<const NfaStateId> states, Symbol symbol);
NfaStates start_states(const Nfa& nfa);

}  // namespace fsmith::explain
