#include "formats/common/code_page.h"

#include <utility>

#include "support/files/transcode.h"

namespace fsmith::formats {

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
  Transcoded result = transcode(bytes, code_page);
  return result.is_whole ? std::optional(std::move(result.text)) : std::nullopt;
}

}  // namespace fsmith::formats
