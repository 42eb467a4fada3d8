// The frames to match, from the command line or from a file.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "automata/alphabet.h"
#include "support/diagnostic.h"

namespace fsmith::frames {

enum class FrameFormat : std::uint8_t {
  Text,   // Each of `texts` is a frame.
  Whole,  // The file, byte for byte.
  Lines,  // Each line, without its ending.
  Hex,    // Each line, two digits to a byte.
};

struct FrameRequest {
  FrameFormat format = FrameFormat::Text;
  std::vector<std::string> texts;
  std::filesystem::path file;
};

// Two digits to a byte, with any blanks between the bytes.
std::string decode_hex(Location line);

// Takes the next piece of a frame, which may be empty.
using FrameSink = std::function<void(std::string_view piece, bool ends_frame)>;

// Reads in pieces, so that a file of any length takes little memory.
// Where the alphabet has named symbols, texts and lines hold their names.
void stream_frames(const FrameRequest& request, const Alphabet& alphabet, const FrameSink& sink);

// Names the first byte of a text that is outside the alphabet, such as the spaces of `0 1 1`.
void warn_of_foreign_bytes(const FrameRequest& request, const Alphabet& alphabet,
                           Diagnostics& diagnostics);

}  // namespace fsmith::frames
