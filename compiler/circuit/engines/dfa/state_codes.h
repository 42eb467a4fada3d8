// Numbers for a DFA's states that keep the next-state logic small.
#pragma once

#include <cstdint>

#include "automata/dfa/dfa.h"

namespace fsmith::circuit {

using StateCodes = IdVector<DfaStateId, std::uint32_t>;

// Distinct codes of bits_for(state count) bits; the initial state's is 0. States that the same
// byte enters share their high bits, so those bits follow from the byte alone.
StateCodes binary_codes(const Dfa& dfa);

// The Gray codes of those numbers, which keep that property.
StateCodes gray_codes(const Dfa& dfa);

}  // namespace fsmith::circuit
