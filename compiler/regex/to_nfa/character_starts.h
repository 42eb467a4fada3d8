// Keeps a search for a UTF-8 pattern from matching emptily inside a character.
#pragma once

#include <optional>

#include "regex/to_nfa/fragment.h"

namespace fsmith::regex {

// A match that takes a character, or passes an assertion other than `\B`, cannot start inside a
// character. If the fragment has no other kind of match, its entry can float and this returns
// none. Otherwise it adds a state to float in the entry's place, which lets those other matches
// through only after a well-formed character. The entry is then needed at offset 0 alone.
std::optional<FragmentStateId> add_character_start(Fragment& fragment, SyntaxTree& tree);

}  // namespace fsmith::regex
