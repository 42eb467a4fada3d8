// From a lexer to the circuit that tokenizes with it.
#pragma once

#include <string>
#include <vector>

#include "automata/scanner.h"
#include "circuit/circuit.h"
#include "circuit/options.h"

namespace fsmith {

// `rule_names` has an entry for each rule, rule 0 included; one that is not empty becomes a
// constant.
Circuit build_tokenizer(const Scanner& scanner, const Lexer& lexer,
                        const std::vector<std::string>& rule_names, const CircuitOptions& options);

}  // namespace fsmith
