// Reads the finite automata that JFLAP saves, in the layouts of versions 4 to 8.
#pragma once

#include "formats/common/reader.h"

namespace fsmith::formats {

bool is_jflap_file(const SourceText& text);

Reader read_jflap_file;

}  // namespace fsmith::formats
