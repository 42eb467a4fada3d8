// The .nfa format, which docs/nfa-format.md specifies.
#pragma once

#include "formats/reader.h"

namespace fsmith {

// Whether the text has both a move and a statement that only an automaton would have.
bool is_nfa_file(const SourceText& text);

// The NFA's states are exactly those that the file names.
Reader read_nfa_file;

}  // namespace fsmith
