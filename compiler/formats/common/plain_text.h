// Trimming, comparing and locating the text of any format.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

#include <vector>
#include "support/files/source_text.h"

namespace fsmith::formats {

std::string_view without_blanks(std::string_view text);

// Only ASCII letters change.
std::string lower_case(std::string_view text);

// `words` is in lower case, with a space before and after each. The case of `word` does not count.
bool is_listed(std::string_view word, std::string_view words);
bool has_extension(const std::filesystem::path& file, std::string_view extensions);

// The place `offset` bytes into the whole text. It takes time in step with the offset.
Location place_at(const SourceText& text, std::size_t offset);

// At each of the bytes in `separators`. There is at least one part, and parts may be empty.
std::vector<std::string_view> split_outside_brackets(std::string_view text,
                                                     std::string_view separators);

}  // namespace fsmith::formats
