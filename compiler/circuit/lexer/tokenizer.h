// From a lexer to the circuit that tokenizes with it.
#pragma once

#include <string>
#include <vector>

#include "automata/lexer/scanner.h"
#include "circuit/ir/circuit.h"
#include "circuit/options/options.h"

namespace fsmith::circuit {

// `rule_names` has an entry for each rule, rule 0 included; one that is not empty becomes a
// constant.
Circuit build_tokenizer(const Scanner& scanner, const Lexer& lexer,
                        const std::vector<std::string>& rule_names, const CircuitOptions& options);

}  // namespace fsmith::circuit
