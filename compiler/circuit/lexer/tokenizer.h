// From a lexer to the circuit that tokenizes with it.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "automata/lexer/scanner.h"
#include "circuit/ir/recipe.h"

namespace fsmith::circuit {

// A token's beat: its length, its rule, and whether it is an overflow.
inline constexpr std::size_t kTokenBits = 49;

Ports tokenizer_ports(const CircuitOptions& options);

// `rule_names` has an entry for each rule, rule 0 included; one that is not empty becomes a
// constant.
std::unique_ptr<Recipe> tokenizer_recipe(const Scanner& scanner, const Lexer& lexer,
                                         std::vector<std::string> rule_names,
                                         const CircuitOptions& options);

}  // namespace fsmith::circuit
