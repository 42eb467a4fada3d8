// Adds a pattern to an NFA.
#pragma once

#include "automata/nfa.h"
#include "regex/syntax_tree.h"

namespace fsmith {

// Adds states that `pattern` owns, one of which accepts it, and returns the one to start in. Moves
// may lead back to that state. If the pattern does not fit, this throws PatternError before any
// memory is spent on it.
NfaStateId add_pattern_states(NfaBuilder& builder, const Regex& regex, PatternId pattern);

// The same, with the starts that `mode` asks for.
void add_pattern(NfaBuilder& builder, const Regex& regex, PatternId pattern, Mode mode);

}  // namespace fsmith
