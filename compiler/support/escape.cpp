#include "support/escape.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

namespace fsmith::inline support {
namespace {

unsigned byte_at(std::string_view text, std::size_t offset) {
  return static_cast<unsigned char>(text[offset]);
}

bool is_printable_ascii(unsigned byte) {
  return byte >= 0x20 && byte < 0x7f;
}

// Copies the characters that `keep` accepts, and writes every other byte as \xHH.
template <class Keep>
std::string escape_unless(std::string_view text, Keep keep) {
  std::string result;
  while (!text.empty()) {
    const std::string_view character = text.substr(0, utf8_length(text));
    if (!character.empty() && keep(character)) {
      result += character;
      text.remove_prefix(character.size());
    } else {
      result += fmt::format("\\x{:02x}", byte_at(text, 0));
      text.remove_prefix(1);
    }
  }
  return result;
}

}  // namespace

std::size_t utf8_length(std::string_view text) {
  if (text.empty()) {
    return 0;
  }
  const unsigned lead = byte_at(text, 0);
  if (lead < 0x80) {
    return 1;
  }
  const std::size_t length = 2U + (lead >= 0xe0 ? 1U : 0U) + (lead >= 0xf0 ? 1U : 0U);
  if (lead < 0xc2 || lead > 0xf4 || text.size() < length) {
    return 0;
  }
  for (std::size_t i = 1; i < length; ++i) {
    if ((byte_at(text, i) & 0xc0U) != 0x80) {
      return 0;
    }
  }
  const unsigned second = byte_at(text, 1);
  const bool overlong = (lead == 0xe0 && second < 0xa0) || (lead == 0xf0 && second < 0x90);
  const bool no_character = (lead == 0xed && second > 0x9f) || (lead == 0xf4 && second > 0x8f);
  return overlong || no_character ? 0 : length;
}

std::size_t count_characters(std::string_view text) {
  std::size_t count = 0;
  for (; !text.empty(); ++count) {
    text.remove_prefix(std::max<std::size_t>(1, utf8_length(text)));
  }
  return count;
}

std::string valid_utf8(std::string_view text) {
  return escape_unless(text, [](std::string_view) { return true; });
}

std::string printable(std::string_view text) {
  return escape_unless(text, [](std::string_view character) {
    const unsigned lead = byte_at(character, 0);
    const bool c1_control = lead == 0xc2 && byte_at(character, 1) < 0xa0;
    return is_printable_ascii(lead) || (lead >= 0x80 && !c1_control);
  });
}

std::string ascii(std::string_view text) {
  return escape_unless(
      text, [](std::string_view character) { return is_printable_ascii(byte_at(character, 0)); });
}

std::string quoted_bytes(std::string_view bytes) {
  constexpr std::string_view kSpecial = "\n\r\t\"\\";
  constexpr std::string_view kLetters = "nrt\"\\";
  std::string result = "\"";
  for (const char byte : bytes) {
    const std::size_t special = kSpecial.find(byte);
    if (special != std::string_view::npos) {
      result += '\\';
      result += kLetters[special];
    } else {
      result += ascii({&byte, 1});
    }
  }
  return result + '"';
}

std::string to_hex(std::string_view bytes) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string result;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    result += kDigits[byte_at(bytes, i) >> 4U];
    result += kDigits[byte_at(bytes, i) & 0xfU];
  }
  return result;
}

std::string shell_word(std::string_view word) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("_-+./:,=@").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) {
    return std::string(word);
  }
  std::string result = "'";
  for (const char c : word) {
    result += c == '\'' ? std::string("'\\''") : std::string(1, c);
  }
  return result + '\'';
}

std::string counted(std::size_t count, std::string_view noun, std::string_view plural) {
  if (count == 1) {
    return fmt::format("1 {}", noun);
  }
  return plural.empty() ? fmt::format("{} {}s", count, noun) : fmt::format("{} {}", count, plural);
}

}  // namespace fsmith::inline support
