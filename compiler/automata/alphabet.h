// The symbols that an automaton is defined over, and the bytes that stand for them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "automata/symbol_set.h"

namespace fsmith::inline automata {

class Alphabet {
 public:
  // All 256 bytes, as for a regex.
  Alphabet() = default;

  // At most 256 distinct names. If each is one byte long, each stands for that byte. Otherwise the
  // symbols are named, and each stands for the byte that is its index.
  explicit Alphabet(std::vector<std::string> names);

  [[nodiscard]] bool is_declared() const { return !names_.empty(); }
  [[nodiscard]] bool is_named() const { return named_; }
  // In the order of declaration; empty if there was none.
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  [[nodiscard]] const SymbolSet& symbols() const { return symbols_; }
  [[nodiscard]] std::optional<Symbol> find(std::string_view name) const;

 private:
  std::vector<std::string> names_;
  bool named_ = false;
  SymbolSet symbols_ = SymbolSet::all();
};

}  // namespace fsmith::inline automata
