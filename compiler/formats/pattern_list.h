// Pattern lists: one regex a line, all bare or all as /regex/flags.
#pragma once

#include "formats/reader.h"

namespace fsmith {

// Whether most patterns have the form /regex/flags.
bool is_delimited_list(const SourceText& text);

Reader read_bare_list;
Reader read_delimited_list;
// As one of the two, by `is_delimited_list`.
Reader read_pattern_list;

}  // namespace fsmith
