// A quick count of the states and moves in a .nfa file.
#pragma once

#include "support/source_text.h"

namespace fsmith {

// Throws if the file is sure to pass a limit. Any other fault is left to the reader.
void check_nfa_size(const SourceText& text);

}  // namespace fsmith
