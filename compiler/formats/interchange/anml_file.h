// Reads ANML networks of state-transition elements.
#pragma once

#include "formats/common/reader.h"

namespace fsmith::formats {

bool is_anml_file(const SourceText& text);

Reader read_anml_file;

}  // namespace fsmith::formats
