// The frames that `verify` makes for itself from the source's NFA, before any reduction.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "automata/nfa/nfa.h"
#include "sim/stimulus/dfa/stimulus.h"

namespace fsmith::sim {

// For a design that takes `lanes` bytes a clock.
Stimulus make_nfa_stimulus(const Nfa& nfa, std::size_t lanes, const StimulusOptions& options);

// Probes of the sets of NFA states nearest to the start, for a source whose whole DFA is too large.
// A machine for some of its patterns has a state for each such set, which no one match passes.
// Breadth first, within a budget: a way to a set, a byte of each class, and the rest of a match
// from some NFA state, which shows whether that state is rightly active or inactive.
std::vector<std::string> probe_subsets(const Nfa& nfa, const StimulusOptions& options);

}  // namespace fsmith::sim
