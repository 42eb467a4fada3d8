#include "support/files/transcode.h"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>

namespace fsmith::inline support {

Transcoded transcode(std::string_view bytes, const char* encoding) {
  iconv_t converter = ::iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    return {};
  }
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): iconv only reads through it.
  char* in = const_cast<char*>(bytes.data());
  std::size_t in_left = bytes.size();
  Transcoded result;
  std::array<char, 4096> piece{};
  for (bool has_more = in_left != 0; has_more;) {
    char* out = piece.data();
    std::size_t out_left = piece.size();
    has_more = ::iconv(converter, &in, &in_left, &out, &out_left) == SIZE_MAX && errno == E2BIG;
    result.text.append(piece.data(), out);
  }
  ::iconv_close(converter);
  result.is_whole = in_left == 0;
  return result;
}

}  // namespace fsmith::inline support
