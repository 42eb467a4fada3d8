// Reads an automaton that is drawn as a Graphviz graph.
#pragma once

#include "formats/reader.h"

namespace fsmith {

bool is_dot_file(const SourceText& text);

Source read_dot_file(const SourceText& text, const ReadOptions& options, Diagnostics& diagnostics);

}  // namespace fsmith
