// From a lexer to the circuit that tokenizes with it.
#pragma once

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "automata/lexer/scanner.h"
#include "circuit/ir/recipe.h"
#include "circuit/stream/report.h"

namespace fsmith::circuit {

inline constexpr std::array<BeatField, 3> kTokenFields{
    {{"length", 0, 32}, {"rule", 32, 16}, {"overflow", 48, 1}}};
inline constexpr std::size_t kTokenBits = 49;

Ports tokenizer_ports(const CircuitOptions& options);

// `rule_names` has an entry for each rule, rule 0 included; one that is not empty becomes a
// constant.
std::unique_ptr<Recipe> tokenizer_recipe(const Scanner& scanner, const Lexer& lexer,
                                         std::vector<std::string> rule_names,
                                         const CircuitOptions& options);

}  // namespace fsmith::circuit
