// Pattern lists: one pattern a line, all bare, all as /regex/flags, or all fixed strings.
#pragma once

#include "formats/common/reader.h"

namespace fsmith::formats {

// Whether most patterns have the form /regex/flags.
bool is_delimited_list(const SourceText& text);

// Of regexes, or of fixed strings if the options say so.
Reader read_bare_list;
Reader read_delimited_list;
// As one of the two, by `is_delimited_list`.
Reader read_pattern_list;

}  // namespace fsmith::formats
