#include "driver/run/streaming.h"

#include <unistd.h>

#include "support/progress.h"

namespace fsmith::driver {

void stream_with_progress(const frames::FrameRequest& frames, const Alphabet& alphabet,
                          const frames::FrameSink& sink) {
  Progress progress("matching");
  // Results on a terminal are their own sign of progress, and would break its line.
  const bool is_redirected = ::isatty(STDOUT_FILENO) == 0;
  std::uint64_t bytes = 0;
  frames::stream_frames(frames, alphabet, [&](std::string_view piece, bool ends_frame) {
    sink(piece, ends_frame);
    bytes += piece.size();
    if (is_redirected) {
      progress.show(bytes, "bytes");
    }
  });
}

}  // namespace fsmith::driver
