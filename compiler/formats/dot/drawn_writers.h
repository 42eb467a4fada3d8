// The writers of graphs and pictures, for the table of output formats.
#pragma once

#include "formats/common/writer.h"

namespace fsmith::formats {

FormatWriter write_dot_file;
FormatWriter write_svg_file;
FormatWriter write_png_file;

}  // namespace fsmith::formats
