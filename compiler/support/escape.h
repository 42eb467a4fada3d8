// Showing arbitrary bytes as text.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace fsmith::inline support {

// The length of the well-formed UTF-8 character that starts `text`, or 0 if there is none.
std::size_t utf8_length(std::string_view text);

// A byte that is no part of a well-formed character counts as one.
std::size_t count_characters(std::string_view text);

// Valid UTF-8 for JSON: stray bytes become \xHH, and all else stays.
std::string valid_utf8(std::string_view text);

// Valid UTF-8 on one line, for a terminal: control characters become \xHH too.
std::string printable(std::string_view text);

// Printable ASCII: every other byte becomes \xHH.
std::string ascii(std::string_view text);

// An ASCII string literal in double quotes, with C's escapes.
std::string quoted_bytes(std::string_view bytes);

// Two lower-case digits for each byte.
std::string to_hex(std::string_view bytes);

// One word of a POSIX shell command, for commands that are shown to be pasted.
std::string shell_word(std::string_view word);

// "1 state", "2 states". `plural` is for nouns that take more than an s.
std::string counted(std::size_t count, std::string_view noun, std::string_view plural = {});

}  // namespace fsmith::inline support
