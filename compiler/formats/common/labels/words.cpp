#include "formats/common/labels/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "formats/common/plain_text.h"
#include "support/escape.h"

namespace fsmith::formats {
namespace {

constexpr std::string_view kWordSeparators = " \t\r\n";

std::string typed_name(const std::string& name) {
  const bool needs_quotes = contains_any(name, " \"") || printable(name) != name;
  return needs_quotes ? quoted_name(name) : name;
}

}  // namespace

std::string parse_word(std::string_view text, const Alphabet& alphabet,
                       std::optional<Location> line) {
  if (!alphabet.is_named()) {
    return std::string(text);
  }
  std::vector<std::string> names(alphabet.names().size());
  std::ranges::transform(alphabet.names(), names.begin(), typed_name);
  const bool needs_blanks = std::ranges::any_of(
      alphabet.names(), [](const std::string& name) { return utf8_length(name) != name.size(); });
  std::string frame;
  for (std::size_t at = text.find_first_not_of(kWordSeparators); at != std::string_view::npos;) {
    const std::string_view rest = text.substr(at);
    const auto found = std::ranges::find_if(names, [&](const std::string& name) {
      return rest.starts_with(name) &&
             (!needs_blanks || rest.size() == name.size() ||
              kWordSeparators.find(rest[name.size()]) != std::string_view::npos);
    });
    if (found == names.end()) {
      if (line) {
        line->offset = at;
      }
      throw Error(ExitStatus::BadInput,
                  fmt::format("'{}' is not a symbol of the alphabet",
                              printable(rest.substr(0, rest.find_first_of(kWordSeparators)))),
                  fmt::format("separate symbols with spaces; they are: {}", fmt::join(names, " ")),
                  std::move(line));
    }
    frame += static_cast<char>(found - names.begin());
    at = text.find_first_not_of(kWordSeparators, at + found->size());
  }
  return frame;
}

std::string format_word(std::string_view frame, const Alphabet& alphabet) {
  if (!alphabet.is_named()) {
    return std::string(frame);
  }
  std::string text;
  for (const char byte : frame) {
    text += text.empty() ? "" : " ";
    text += typed_name(symbol_name(static_cast<Symbol>(byte), alphabet));
  }
  return text;
}

std::string symbol_name(Symbol symbol, const Alphabet& alphabet) {
  return alphabet.is_named() ? alphabet.names().at(symbol)
                             : std::string(1, static_cast<char>(symbol));
}

// Both of Unicode's epsilons count, since they look alike.
bool names_empty_edge(std::string_view name) {
  return name == "eps" || name == "ε" || name == "ϵ" || name == "λ";
}

bool is_bare_name(std::string_view name) {
  const auto is_plain = [](char byte) {
    static const SymbolSet plain =
        SymbolSet::word() | SymbolSet::of(".'") | SymbolSet::range(0x80, 0xff);
    return plain.contains(static_cast<Symbol>(byte));
  };
  const auto holds = [&](std::string_view part) { return contains(name, part); };
  constexpr std::array<std::string_view, 3> kSpecial{"→", "\u00a0", "\ufeff"};
  return !name.empty() && std::ranges::all_of(name, is_plain) && printable(name) == name &&
         !names_empty_edge(name) && std::ranges::none_of(kSpecial, holds);
}

std::string quoted_name(std::string_view name) {
  return '"' + printable(escaped(name, R"("\)")) + '"';
}

}  // namespace fsmith::formats
