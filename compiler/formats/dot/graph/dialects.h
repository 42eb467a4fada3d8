// The graphs of tools that draw an automaton in a way of their own.
#pragma once

#include <optional>

#include "formats/common/labels/drawing.h"
#include "formats/dot/graph/dot_graph.h"

namespace fsmith::formats {

// The graphs that `ragel -V` draws, with or without `-p`.
// None if the graph is not in Ragel's manner.
std::optional<Drawing> read_ragel_graph(const DotGraph& graph, const SourceText& text,
                                        Diagnostics& diagnostics);

// The graphs that `re2c -D` draws. They show the jumps of the generated code, of which only some
// take a byte.
// The bytes of `[0x00-/][:][b-0xFF]`. None for any other text.
std::optional<SymbolSet> re2c_ranges(std::string_view label);

// Accepts what any rule matches. None if the graph is not in re2c's manner.
std::optional<Drawing> read_re2c_graph(const DotGraph& graph, const SourceText& text,
                                       Diagnostics& diagnostics);

}  // namespace fsmith::formats
