// The frames that `verify` makes for itself from the source's NFA, before any reduction.
#pragma once

#include <cstddef>

#include "automata/nfa/nfa.h"
#include "sim/stimulus/dfa/stimulus.h"

namespace fsmith::sim {

// For a design that takes `lanes` bytes a clock.
Stimulus make_nfa_stimulus(const Nfa& nfa, std::size_t lanes, const StimulusOptions& options);

}  // namespace fsmith::sim
