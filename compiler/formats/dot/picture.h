// Turns DOT text into a picture by running Graphviz.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace fsmith::formats {

enum class PictureFormat : std::uint8_t { Svg, Png };

// The bytes of the picture's file; SVG has an XML prolog before its `<svg`. A missing or failing
// `dot` is an Error with ExitStatus::ToolFailed, and a layout that takes too long a passed limit.
std::string render_picture(std::string_view dot, PictureFormat format);

}  // namespace fsmith::formats
