// Merges the equivalent states of a DFA.
#pragma once

#include <functional>
#include <optional>

#include "automata/dfa/dfa.h"
#include "automata/dfa/partition.h"

namespace fsmith::inline automata {

// The smallest DFA with the same accepts after every input, its states in breadth-first order.
// States that accept different patterns stay apart.
Dfa minimize(const Dfa& dfa);

// Hopcroft's refinement: which states of a DFA no input tells apart.
// Sees the partition after each round of splits, with the class on which the halves lead to
// different blocks, or none if they differ in their own accepts.
using SplitObserver = std::function<void(const Partition&, std::optional<ClassId>)>;

Partition equivalent_states(const Dfa& dfa, const SplitObserver& observe = {});

}  // namespace fsmith::inline automata
