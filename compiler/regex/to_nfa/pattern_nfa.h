// Adds a pattern to an NFA.
#pragma once

#include "automata/nfa/nfa.h"
#include "regex/syntax_tree.h"

namespace fsmith::regex {

// Adds states that `pattern` owns, one of which accepts it, and the starts that `mode` asks for. If
// the pattern does not fit, this throws PatternError and leaves `builder` as it was. Returns the
// state in which a match begins.
NfaStateId add_pattern(NfaBuilder& builder, const Regex& regex, PatternId pattern, Mode mode);

}  // namespace fsmith::regex
