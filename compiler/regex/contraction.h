// Removes the empty moves that decide nothing.
#pragma once

#include "regex/fragment.h"

namespace fsmith {

// Merges the two ends of each plain empty move that is the only way out of its source or the only
// way into its target. The states that remain are numbered in the order of the pattern's text.
Fragment contract_empty_moves(Fragment fragment);

}  // namespace fsmith
