// Reads a flex file as a lexer.
#pragma once

#include <string>
#include <vector>

#include "formats/reader.h"

namespace fsmith {

Reader read_flex_file;

// Each of `rules` is a rule's number, or a name that one or more rules return.
void drop_rules(Source& source, const std::vector<std::string>& rules);

}  // namespace fsmith
