#include "circuit/ir/naming.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cctype>
#include <optional>

#include "support/escape.h"

namespace fsmith::circuit {
namespace {

constexpr std::size_t kNamedExampleBytes = 8;
constexpr std::size_t kLongestClassName = 16;

std::string symbol_name(Symbol symbol) {
  constexpr std::string_view kMarks = "\t\n\r !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
  constexpr std::array<std::string_view, kMarks.size()> kNames{
      "tab",        "newline",   "return",    "space",     "bang",     "quote",
      "hash",       "dollar",    "percent",   "amp",       "apos",     "lparen",
      "rparen",     "star",      "plus",      "comma",     "dash",     "dot",
      "slash",      "colon",     "semicolon", "less",      "equal",    "greater",
      "question",   "at",        "lbracket",  "backslash", "rbracket", "caret",
      "underscore", "backquote", "lbrace",    "bar",       "rbrace",   "tilde"};
  const auto character = static_cast<char>(symbol);
  if (const std::size_t mark = kMarks.find(character); mark != std::string_view::npos) {
    return std::string(kNames[mark]);
  }
  return SymbolSet::word().contains(symbol) ? std::string(1, character)
                                            : fmt::format("x{:02x}", symbol);
}

std::optional<std::string> common_name(const SymbolSet& set) {
  static const std::array<std::pair<SymbolSet, const char*>, 5> common{{
      {SymbolSet::range('0', '9'), "digit"},
      {SymbolSet::range('A', 'Z') | SymbolSet::range('a', 'z'), "letter"},
      {SymbolSet::word(), "word"},
      {SymbolSet::of("0123456789abcdefABCDEF"), "hex_digit"},
      {SymbolSet::of(" \t\n\v\f\r"), "white_space"},
  }};
  for (const auto& [members, name] : common) {
    if (members == set) {
      return name;
    }
  }
  const std::vector<Symbol> symbols = set.symbols();
  if (symbols.size() == 2 && symbols[1] == std::tolower(symbols[0])) {
    return std::string(symbols.begin(), symbols.end());
  }
  return std::nullopt;
}

std::string ranges_name(const SymbolSet& set) {
  std::string name;
  for (const auto& [first, last] : set.ranges()) {
    name += (name.empty() ? "" : "_") + symbol_name(first);
    if (last > first) {
      name += (last > first + 1 ? "_to_" : "_") + symbol_name(last);
    }
  }
  return name;
}

// The last word of `example`, and the name of the mark that ends it, if one does.
std::string tail_name(std::string_view example) {
  const auto is_alphanumeric = [](char byte) {
    return std::isalnum(static_cast<unsigned char>(byte)) != 0;
  };
  const bool ends_with_mark = !is_alphanumeric(example.back());
  const std::string mark = ends_with_mark ? symbol_name(static_cast<Symbol>(example.back())) : "";
  example.remove_suffix(ends_with_mark ? 1 : 0);
  const auto length = static_cast<std::size_t>(
      std::find_if_not(example.rbegin(), example.rend(), is_alphanumeric) - example.rbegin());
  const std::string word(example.substr(example.size() - std::min(length, kNamedExampleBytes)));
  return word.empty() || mark.empty() ? word + mark : word + '_' + mark;
}

}  // namespace

std::string class_name(const SymbolSet& symbols, std::size_t number) {
  const bool negated = symbols.size() > kSymbolCount / 2;
  const SymbolSet named = negated ? ~symbols : symbols;
  const std::string name =
      (negated ? "not_" : "is_") + common_name(named).value_or(ranges_name(named));
  return name.size() <= kLongestClassName ? name : fmt::format("is_class{}", number);
}

std::string identifier_part(std::string_view text) {
  constexpr std::size_t kLongest = 64;
  if (text.size() == 1) {
    return symbol_name(static_cast<Symbol>(text.front()));
  }
  std::string part;
  for (const char byte : text.substr(0, kLongest)) {
    const char kept = SymbolSet::word().contains(static_cast<Symbol>(byte)) ? byte : '_';
    if (kept != '_' || !part.ends_with('_')) {
      part += kept;
    }
  }
  return part;
}

std::string nibble_name(std::uint16_t mask) {
  const int first = std::countr_zero(mask);
  const int count = std::popcount(mask);
  if (count > 3 && std::countr_one(static_cast<unsigned>(mask) >> first) == count) {
    return fmt::format("{:x}to{:x}", first, first + count - 1);
  }
  const bool negated = count > 8;
  std::string name = negated ? "not_" : "";
  for (unsigned value = 0; value < 16; ++value) {
    if ((((mask >> value) & 1U) != 0) != negated) {
      name += fmt::format("{:x}", value);
    }
  }
  return name;
}

StateLabel state_label(std::size_t number, std::string_view example, std::size_t length) {
  if (length == 0) {
    return {fmt::format("s{}_start", number), "at the start of a frame"};
  }
  const std::string omitted =
      length > example.size() ? counted(length - example.size(), "byte") + " and " : "";
  return {fmt::format("s{}_{}", number, tail_name(example)),
          fmt::format("after {}{}", omitted, quoted_bytes(example))};
}

}  // namespace fsmith::circuit
