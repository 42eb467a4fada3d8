// A quick count of the states and edges in a .nfa file.
#pragma once

#include "support/files/source_text.h"

namespace fsmith::formats {

// Throws if the file is sure to pass a limit. Any other fault is left to the reader.
void check_nfa_size(const SourceText& text);

}  // namespace fsmith::formats
