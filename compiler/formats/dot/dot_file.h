// Reads an automaton that is drawn as a Graphviz graph.
#pragma once

#include "formats/common/reader.h"

namespace fsmith::formats {

bool is_dot_file(const SourceText& text);

Reader read_dot_file;

}  // namespace fsmith::formats
