// Writes an automaton in the .nfa format.
#pragma once

#include "formats/common/writer.h"

namespace fsmith::formats {

FormatWriter write_nfa_file;

}  // namespace fsmith::formats
