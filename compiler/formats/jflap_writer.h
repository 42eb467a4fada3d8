// Writes an automaton as a JFLAP 7 file, laid out from left to right.
#pragma once

#include "formats/writer.h"

namespace fsmith {

FormatWriter write_jflap_file;

}  // namespace fsmith
