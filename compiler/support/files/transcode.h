// Turns text in another encoding into UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace fsmith::inline support {

struct Transcoded {
  std::string text;  // Up to the first byte that is not valid.
  bool is_whole = false;
};

// `encoding` is a name that iconv knows.
Transcoded transcode(std::string_view bytes, const char* encoding);

}  // namespace fsmith::inline support
