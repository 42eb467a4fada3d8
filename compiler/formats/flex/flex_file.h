// Reads a flex file as a lexer.
#pragma once

#include <string>
#include <vector>

#include "formats/common/reader.h"

namespace fsmith::formats {

Reader read_flex_file;

// Each of `rules` is a rule's number, or a name that one or more rules return.
void drop_rules(Source& source, const std::vector<std::string>& rules);

}  // namespace fsmith::formats
