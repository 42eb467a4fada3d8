// The graphs that `ragel -V` draws, with or without `-p`.
#pragma once

#include <optional>

#include "formats/common/labels/drawing.h"
#include "formats/dot/graph/dot_graph.h"

namespace fsmith::formats {

// None if the graph is not in Ragel's manner.
std::optional<Drawing> read_ragel_graph(const DotGraph& graph, const SourceText& text,
                                        Diagnostics& diagnostics);

}  // namespace fsmith::formats
