// Trimming, comparing, splitting, escaping and locating the text of any format.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>
#include "support/files/source_text.h"

namespace fsmith::formats {

template <class Part>
bool contains(std::string_view text, const Part& part) {
  return text.find(part) != std::string_view::npos;
}

inline bool contains_any(std::string_view text, std::string_view bytes) {
  return text.find_first_of(bytes) != std::string_view::npos;
}

// Both are false for an empty text.
bool is_numeral(std::string_view text);
bool is_bits(std::string_view text);

std::string_view without_blanks(std::string_view text);

// What stands between `open` and `close` if they are at the text's ends, and else all of it.
std::string_view unwrapped(std::string_view text, char open, char close);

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

// The first `most` runs of bytes that are not `blanks`, as views of `text`.
std::vector<std::string_view> split_words(std::string_view text,
                                          std::string_view blanks = " \t\n\v\f\r",
                                          std::size_t most = SIZE_MAX);

std::optional<SourceLine> find_line(const SourceText& text,
                                    const std::function<bool(const SourceLine&)>& is_wanted);

// With `escape` before each byte that is one of `special`.
std::string escaped(std::string_view text, std::string_view special, char escape = '\\');

std::string replaced(std::string_view text, char byte, std::string_view replacement);

// Adds spaces to each cell, up to the width of the widest in its column. No row may be short.
void pad_columns(std::vector<std::vector<std::string>>& rows);

}  // namespace fsmith::formats
