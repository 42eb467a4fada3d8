// Writes an automaton in the .nfa format.
#pragma once

#include "formats/common/writer.h"

namespace fsmith::formats {

// Unlike the other writers, it takes any mode, starts and accepts.
FormatWriter write_nfa_file;

}  // namespace fsmith::formats
