// The numbers and names of capturing groups. Nothing is captured, but they decide which patterns
// are legal and which escapes are back-references.
#pragma once

#include <cstddef>
#include <map>
#include <string_view>

#include "regex/pcre/pcre_scanner.h"

namespace fsmith::regex {

struct Captures {
  std::size_t count = 0;  // Also the number of the last group that opened.
  std::map<std::string_view, std::size_t> numbers;
  std::map<std::size_t, std::string_view> names;
};

// Takes the name of the last group that opened, and the `closing` mark after it.
void take_group_name(PcreScanner& scanner, std::string_view closing, Captures& captures);

}  // namespace fsmith::regex
