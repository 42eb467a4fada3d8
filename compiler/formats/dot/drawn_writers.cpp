#include "formats/dot/drawn_writers.h"

#include "formats/dot/dot_writer.h"
#include "formats/dot/picture.h"

namespace fsmith::formats {

std::string write_dot_file(const Source& source, const WriteOptions& options,
                           Diagnostics& /*diagnostics*/) {
  return dot_text(source, {.dead_state = options.dead_state});
}

std::string write_svg_file(const Source& source, const WriteOptions& options,
                           Diagnostics& diagnostics) {
  return render_picture(write_dot_file(source, options, diagnostics), PictureFormat::Svg);
}

std::string write_png_file(const Source& source, const WriteOptions& options,
                           Diagnostics& diagnostics) {
  return render_picture(write_dot_file(source, options, diagnostics), PictureFormat::Png);
}

}  // namespace fsmith::formats
