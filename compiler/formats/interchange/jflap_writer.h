// Writes an automaton as a JFLAP 7 file, laid out from left to right.
#pragma once

#include "formats/common/writer.h"

namespace fsmith::formats {

FormatWriter write_jflap_file;

}  // namespace fsmith::formats
