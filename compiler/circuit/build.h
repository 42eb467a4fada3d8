// From an NFA to the circuit that matches it.
#pragma once

#include "automata/nfa/nfa.h"
#include "circuit/ir/circuit.h"
#include "circuit/options/options.h"
#include "support/diagnostic.h"

namespace fsmith::circuit {

// Throws DfaBlowUp if the encoding needs a DFA that passes the limits.
Circuit build_circuit(const Nfa& nfa, Mode mode, const CircuitOptions& options,
                      Diagnostics& diagnostics);

}  // namespace fsmith::circuit
