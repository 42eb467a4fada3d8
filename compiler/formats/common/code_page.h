// Reads text that a spreadsheet saved in a legacy code page.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace fsmith::formats {

// An East Asian code page in which `bytes` hold the signs of a transition table, or else the
// Western one. The result is a guess, of which the user must be told.
const char* likely_code_page(std::string_view bytes);

// None if the bytes are not valid in the code page.
std::optional<std::string> from_code_page(std::string_view bytes, const char* code_page);

}  // namespace fsmith::formats
