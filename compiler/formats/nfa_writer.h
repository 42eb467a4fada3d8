// Writes an automaton in the .nfa format.
#pragma once

#include "formats/writer.h"

namespace fsmith {

FormatWriter write_nfa_file;

}  // namespace fsmith
