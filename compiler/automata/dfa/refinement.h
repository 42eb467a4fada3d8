// Hopcroft's refinement: which states of a DFA no input tells apart.
#pragma once

#include <functional>
#include <optional>

#include "automata/dfa/dfa.h"
#include "automata/dfa/partition.h"

namespace fsmith::inline automata {

// Sees the partition after each round of splits, with the class on which the halves lead to
// different blocks, or none if they differ in their own accepts.
using SplitObserver = std::function<void(const Partition&, std::optional<ClassId>)>;

Partition equivalent_states(const Dfa& dfa, const SplitObserver& observe = {});

}  // namespace fsmith::inline automata
