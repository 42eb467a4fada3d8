// Reads ANML networks of state-transition elements.
#pragma once

#include "formats/reader.h"

namespace fsmith {

bool is_anml_file(const SourceText& text);

Source read_anml_file(const SourceText& text, const ReadOptions& options, Diagnostics& diagnostics);

}  // namespace fsmith
