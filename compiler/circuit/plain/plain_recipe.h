// The states of the bare textbook machine, in a textbook's order and under its names.
#pragma once

#include <memory>
#include <string>

#include "automata/alphabet.h"
#include "circuit/ir/recipe.h"

namespace fsmith::circuit {

// `state_names` is empty unless the user named the NFA's states.
std::unique_ptr<Recipe> plain_recipe(const Nfa& nfa, const Alphabet& alphabet,
                                     const IdVector<NfaStateId, std::string>& state_names,
                                     const CircuitOptions& options);

}  // namespace fsmith::circuit
