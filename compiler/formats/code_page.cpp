#include "formats/code_page.h"

#include <iconv.h>

#include <cstdint>

namespace fsmith {

const char* likely_code_page(std::string_view bytes) {
  for (const std::string_view sign : {"→", "ε", "λ", "φ"}) {
    for (const char* code_page : {"GBK", "CP932", "CP949", "BIG5"}) {
      if (from_code_page(bytes, code_page).value_or("").find(sign) != std::string::npos) {
        return code_page;
      }
    }
  }
  return "WINDOWS-1252";
}

std::optional<std::string> from_code_page(std::string_view bytes, const char* code_page) {
  iconv_t converter = ::iconv_open("UTF-8", code_page);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    return std::nullopt;
  }
  std::string input(bytes);
  std::string text(3 * input.size(), '\0');
  char* in = input.data();
  char* out = text.data();
  std::size_t in_left = input.size();
  std::size_t out_left = text.size();
  ::iconv(converter, &in, &in_left, &out, &out_left);
  ::iconv_close(converter);
  text.resize(text.size() - out_left);
  return in_left == 0 ? std::optional(text) : std::nullopt;
}

}  // namespace fsmith
