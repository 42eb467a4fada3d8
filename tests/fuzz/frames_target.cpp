// The input as a file of frames, in each format.
#include <algorithm>
#include <fstream>
#include <string>
#include <vector>

#include "frames/frames.h"
#include "fuzz/targets.h"
#include "harness/read_frames.h"
#include "support/diagnostic.h"
#include "support/escape.h"
#include "support/files/files.h"

namespace fsmith::test {
namespace {

using Frames = std::vector<std::string>;

Frames frames_in(std::string_view bytes, frames::FrameFormat format) {
  static const ScratchFolder folder;
  const std::filesystem::path file = folder.path() / "frames";
  // Truncating a file makes some file systems write it out, which is slow.
  std::filesystem::remove(file);
  std::ofstream(file, std::ios::binary) << bytes;
  return frames::read_frames({.format = format, .file = file});
}

Frames split_lines(std::string_view text) {
  Frames lines;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    lines.emplace_back(line.substr(0, line.size() - (line.ends_with('\r') ? 1 : 0)));
  }
  return lines;
}

void check_text_formats(std::string_view input) {
  const Frames lines = frames_in(input, frames::FrameFormat::Lines);
  const bool has_mark = input.starts_with("\xef\xbb\xbf") || input.starts_with("\xff\xfe") ||
                        input.starts_with("\xfe\xff");
  require(has_mark || lines == split_lines(input), "each line is a frame");

  std::string hex;
  for (const std::string& line : lines) {
    hex += to_hex(line) + '\n';
  }
  require(frames_in(hex, frames::FrameFormat::Hex) == lines, "frames in hex are read back");
  require(frames_in(input, frames::FrameFormat::Hex).size() == lines.size(),
          "each hex line is a frame");
}

}  // namespace

void check_frames_file(std::string_view input) {
  require(frames_in(input, frames::FrameFormat::Whole) == Frames{std::string(input)},
          "a whole file is one frame, byte for byte");
  try {
    check_text_formats(input);
  } catch (const Error& error) {
    const std::optional<Location>& where = error.diagnostics().front().where;
    require(error.status() == ExitStatus::BadInput && where, "an error is bad input at a place");
    require(where->line <= input.size() && where->offset <= where->line_text.size(),
            "a place lies within the file");
  }
}

}  // namespace fsmith::test
