#include "automata/symbol_set.h"

#include <fmt/core.h>

#include <bit>

namespace fsmith::inline automata {
namespace {

Symbol lowest(const SymbolSet& set) {
  Symbol symbol = 0;
  while (symbol < kSymbolCount - 1 && !set.contains(symbol)) {
    ++symbol;
  }
  return symbol;
}

std::string class_member(Symbol symbol) {
  constexpr std::string_view kSpecial = "\n\r\t\\[]^-";
  constexpr std::string_view kEscapes = "nrt\\[]^-";
  const auto character = static_cast<char>(symbol);
  if (const std::size_t special = kSpecial.find(character); special != std::string_view::npos) {
    return {'\\', kEscapes[special]};
  }
  return symbol > ' ' && symbol < 0x7f ? std::string(1, character)
                                       : fmt::format("\\x{:02x}", symbol);
}

std::string class_members(const SymbolSet& set) {
  std::string text;
  for (const auto& [first, last] : set.ranges()) {
    text += class_member(first);
    if (last > first) {
      text += (last > first + 1 ? "-" : "") + class_member(last);
    }
  }
  return text;
}

}  // namespace

SymbolSet SymbolSet::range(Symbol first, Symbol last) {
  SymbolSet set;
  for (unsigned symbol = first; symbol <= last; ++symbol) {
    set.insert(static_cast<Symbol>(symbol));
  }
  return set;
}

SymbolSet SymbolSet::of(std::string_view bytes) {
  SymbolSet set;
  for (const char byte : bytes) {
    set.insert(static_cast<Symbol>(byte));
  }
  return set;
}

SymbolSet SymbolSet::word() {
  static const SymbolSet set = range('0', '9') | range('A', 'Z') | range('a', 'z') | single('_');
  return set;
}

std::size_t SymbolSet::size() const {
  std::size_t count = 0;
  for (const std::uint64_t bits : words_) {
    count += static_cast<std::size_t>(std::popcount(bits));
  }
  return count;
}

std::vector<Symbol> SymbolSet::symbols() const {
  std::vector<Symbol> result;
  for (std::size_t i = 0; i < words_.size(); ++i) {
    for (std::uint64_t bits = words_[i]; bits != 0; bits &= bits - 1) {
      result.push_back(static_cast<Symbol>(i * 64 + static_cast<unsigned>(std::countr_zero(bits))));
    }
  }
  return result;
}

std::vector<std::pair<Symbol, Symbol>> SymbolSet::ranges() const {
  std::vector<std::pair<Symbol, Symbol>> runs;
  for (const Symbol symbol : symbols()) {
    if (!runs.empty() && runs.back().second + 1 == symbol) {
      runs.back().second = symbol;
    } else {
      runs.emplace_back(symbol, symbol);
    }
  }
  return runs;
}

Symbol SymbolSet::example() const {
  static const std::array preferences{range('a', 'z'), range('0', '9'), range('A', 'Z'),
                                      range(' ', '~')};
  for (const SymbolSet& preferred : preferences) {
    if (const SymbolSet both = *this & preferred; !both.empty()) {
      return lowest(both);
    }
  }
  return lowest(*this);
}

std::size_t SymbolSet::hash() const {
  std::uint64_t mixed = 0;
  for (const std::uint64_t bits : words_) {
    mixed = std::rotl((mixed ^ bits) * 0x9e3779b97f4a7c15U, 29);
  }
  return mixed;
}

SymbolSet& SymbolSet::operator|=(const SymbolSet& other) {
  for (std::size_t i = 0; i < words_.size(); ++i) {
    words_[i] |= other.words_[i];
  }
  return *this;
}

SymbolSet& SymbolSet::operator&=(const SymbolSet& other) {
  for (std::size_t i = 0; i < words_.size(); ++i) {
    words_[i] &= other.words_[i];
  }
  return *this;
}

SymbolSet SymbolSet::operator~() const {
  SymbolSet complement = *this;
  for (std::uint64_t& bits : complement.words_) {
    bits = ~bits;
  }
  return complement;
}

std::string to_string(const SymbolSet& set) {
  const bool negated = set.empty() || (set.size() > kSymbolCount / 2 && set != SymbolSet::all());
  return negated ? fmt::format("[^{}]", class_members(~set))
                 : fmt::format("[{}]", class_members(set));
}

}  // namespace fsmith::inline automata
