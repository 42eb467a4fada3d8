// Chooses the automaton that guides a verification, and makes the frames from it.
#pragma once

#include <cstdint>
#include <optional>

#include "automata/nfa/nfa.h"
#include "sim/stimulus/dfa/stimulus.h"
#include "support/limits.h"

namespace fsmith::sim {

// The minimal DFA, unless it passes `limits` or its edges would take too long to simulate.
// Little time goes on one that is blowing up.
std::optional<Dfa> affordable_dfa(const Nfa& nfa, const DfaLimits& limits, std::uint64_t effort);

// From `dfa` if there is one. The NFA stands in for it, and puts the matches in every lane.
Stimulus plan_stimulus(const Nfa& nfa, const std::optional<Dfa>& dfa, std::size_t lanes,
                       const StimulusOptions& options);

}  // namespace fsmith::sim
