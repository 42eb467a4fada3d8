// Removes the empty edges that decide nothing.
#pragma once

#include "regex/to_nfa/fragment.h"

namespace fsmith::regex {

// Merges the two ends of each plain empty edge that is the only way out of its source or the only
// way into its target. The states that remain are numbered in the order of the pattern's text.
Fragment contract_empty_edges(Fragment fragment);

}  // namespace fsmith::regex
