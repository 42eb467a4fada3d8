// A quick pass over DOT for what cgraph does not tell: where things stand, and how many there are.
#pragma once

#include <cstddef>
#include <vector>

#include "support/files/source_text.h"

namespace fsmith::formats {

// The offsets of the `>` of each edge and of the `}` that ends each graph, in rising order.
// Throws if the nodes or edges pass the limits. Any other fault is left to the parser.
std::vector<std::size_t> dot_landmarks(const SourceText& text);

}  // namespace fsmith::formats
