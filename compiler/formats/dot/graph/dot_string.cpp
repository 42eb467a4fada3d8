#include <unicode/utf8.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <map>
#include "formats/common/plain_text.h"
#include "formats/dot/graph/dot_graph.h"

namespace fsmith::formats {
namespace {

constexpr std::size_t kLongestEntity = 10;

// Empty if there is no such entity.
std::string entity(std::string_view name) {
  static const std::map<std::string_view, std::string_view> named{
      {"amp", "&"},  {"lt", "<"},      {"gt", ">"},     {"quot", "\""}, {"apos", "'"},
      {"nbsp", " "}, {"epsilon", "ε"}, {"lambda", "λ"}, {"Sigma", "Σ"},
  };
  if (!name.starts_with('#')) {
    return named.contains(name) ? std::string(named.at(name)) : "";
  }
  const bool is_hex = name.starts_with("#x") || name.starts_with("#X");
  name.remove_prefix(is_hex ? 2 : 1);
  std::uint32_t code = 0;
  const char* const end = name.data() + name.size();
  if (std::from_chars(name.data(), end, code, is_hex ? 16 : 10).ptr != end || code == 0 ||
      code > 0x10ffff) {
    return {};
  }
  std::array<std::uint8_t, U8_MAX_LENGTH> bytes{};
  std::size_t length = 0;
  U8_APPEND_UNSAFE(bytes, length, code);
  return {bytes.begin(), bytes.begin() + length};
}

// Moves one byte, or one entity's character, from the start of `rest` to `text`.
void take_character(std::string_view& rest, std::string& text) {
  const std::size_t end =
      rest.starts_with('&') ? rest.substr(0, kLongestEntity).find(';') : std::string_view::npos;
  const std::string character =
      end == std::string_view::npos ? "" : entity(rest.substr(1, end - 1));
  text += character.empty() ? rest.substr(0, 1) : character;
  rest.remove_prefix(character.empty() ? 1 : end + 1);
}

}  // namespace

std::string dot_string(std::string_view text) {
  const std::string inner = replaced(escaped(text, R"("\)"), '&', "&amp;");
  return '"' + replaced(inner, '\n', "\\n") + '"';
}

std::string shown_dot_string(std::string_view value, std::string_view node_name) {
  const std::map<std::string_view, std::string_view> escapes{
      {"\\n", "\n"}, {"\\l", "\n"}, {"\\r", "\n"}, {"\\\\", "\\"}, {"\\N", node_name},
  };
  std::string text;
  while (!value.empty()) {
    if (const auto escape = escapes.find(value.substr(0, 2)); escape != escapes.end()) {
      text += escape->second;
      value.remove_prefix(2);
    } else {
      take_character(value, text);
    }
  }
  return text;
}

std::string shown_html_label(std::string_view value) {
  std::string text;
  while (!value.empty()) {
    if (value.starts_with('<')) {
      text += value.starts_with("<br") || value.starts_with("<BR") ? "\n" : "";
      value.remove_prefix(std::min(value.find('>'), value.size() - 1) + 1);
    } else {
      take_character(value, text);
    }
  }
  return text;
}

}  // namespace fsmith::formats
