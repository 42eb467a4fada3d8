// A set of input symbols. A symbol is a byte.
#pragma once

#include <array>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace fsmith::inline automata {

using Symbol = std::uint8_t;
inline constexpr std::size_t kSymbolCount = 256;

class SymbolSet {
 public:
  static SymbolSet all() { return ~SymbolSet(); }
  static SymbolSet single(Symbol symbol) { return range(symbol, symbol); }
  static SymbolSet range(Symbol first, Symbol last);
  static SymbolSet of(std::string_view bytes);
  // Letters, digits and the underscore of ASCII.
  static SymbolSet word();

  void insert(Symbol symbol) { words_[symbol / 64U] |= std::uint64_t{1} << (symbol % 64U); }

  [[nodiscard]] bool contains(Symbol symbol) const {
    return ((words_[symbol / 64U] >> (symbol % 64U)) & 1U) != 0;
  }
  [[nodiscard]] bool contains(const SymbolSet& other) const { return (other - *this).empty(); }
  [[nodiscard]] bool empty() const { return *this == SymbolSet(); }
  [[nodiscard]] std::size_t size() const;
  // In rising order.
  [[nodiscard]] std::vector<Symbol> symbols() const;
  // The first and last symbol of each run of members, in rising order.
  [[nodiscard]] std::vector<std::pair<Symbol, Symbol>> ranges() const;
  // The member that reads best in an example: a letter or digit if there is one.
  [[nodiscard]] Symbol example() const;
  [[nodiscard]] std::size_t hash() const;

  SymbolSet& operator|=(const SymbolSet& other);
  SymbolSet& operator&=(const SymbolSet& other);
  SymbolSet operator~() const;
  friend SymbolSet operator|(SymbolSet a, const SymbolSet& b) { return a |= b; }
  friend SymbolSet operator&(SymbolSet a, const SymbolSet& b) { return a &= b; }
  friend SymbolSet operator-(SymbolSet a, const SymbolSet& b) { return a &= ~b; }
  auto operator<=>(const SymbolSet&) const = default;

 private:
  std::array<std::uint64_t, kSymbolCount / 64> words_{};
};

// The set as a regex class in printable ASCII, such as `[a-z]`, `[^\n]` or `[\x00-\xff]`.
std::string to_string(const SymbolSet& set);

}  // namespace fsmith::inline automata

template <>
struct std::hash<fsmith::SymbolSet> {
  std::size_t operator()(const fsmith::SymbolSet& set) const { return set.hash(); }
};
