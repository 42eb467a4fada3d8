// The single tokens of a lexer in one context, as an ordinary automaton.
#pragma once

#include "automata/dfa/dfa.h"
#include "automata/nfa/nfa.h"

namespace fsmith::inline automata {

// All states, edges and accepts of `nfa`.
NfaBuilder copy_without_starts(const Nfa& nfa);

// `nfa` with the same state numbers, starting from `entry` alone. No token is empty, so if `entry`
// accepts emptily, a new last state that does not is the start.
Nfa token_nfa(const Nfa& nfa, NfaStateId entry);

// Leaves each state only the first of the patterns that it accepts.
void keep_earliest_pattern(Dfa& dfa);

}  // namespace fsmith::inline automata
