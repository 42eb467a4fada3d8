// Transition tables, as docs/automata-formats.md describes them.
#pragma once

#include "formats/reader.h"

namespace fsmith {

// Whether a line below the first starts with an arrow, and then names a state and its moves.
bool is_table_file(const SourceText& text);

// The NFA's states are the rows, in order, and the alphabet is the header.
Reader read_table_file;

}  // namespace fsmith
