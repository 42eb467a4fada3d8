// The bare textbook machine: one symbol a clock in, a Moore output for each pattern out.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "automata/alphabet.h"
#include "circuit/ir/recipe.h"

namespace fsmith::circuit {

// For each value of the port `symbol`, the byte that it stands for: the alphabet in its order, and
// a byte outside it for each value that is left over.
std::vector<Symbol> plain_symbols(const Alphabet& alphabet);

Ports plain_ports(const Alphabet& alphabet, std::size_t patterns, const CircuitOptions& options);

// The machine is an NFA with a label for each state. For a numbered encoding it is deterministic
// and complete, and starts in state 0.
Circuit build_plain_machine(const Machine& machine, const Alphabet& alphabet,
                            const CircuitOptions& options);

// The states of the bare textbook machine, in a textbook's order and under its names.
// `state_names` is empty unless the user named the NFA's states.
std::unique_ptr<Recipe> plain_recipe(const Nfa& nfa, const Alphabet& alphabet,
                                     const IdVector<NfaStateId, std::string>& state_names,
                                     const CircuitOptions& options);

}  // namespace fsmith::circuit
