// What an explanation calls states, sets and symbols, and how much of them it shows.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "explain/construction.h"
#include "explain/document.h"
#include "support/names.h"

namespace fsmith::explain {

enum class StateNaming : std::uint8_t { Sets, Letters, Bits };

inline constexpr NameTable<StateNaming, 3> kStateNamingNames{
    {{"sets", StateNaming::Sets}, {"letters", StateNaming::Letters}, {"bits", StateNaming::Bits}}};

struct NotationOptions {
  std::optional<StateNaming> naming;  // By default sets for a small NFA, and else letters.
  std::size_t max_rows = 64;
};

// Symbols that share a column of a transition table.
struct SymbolColumn {
  std::string label;
  Symbol example{};
  ClassId id{};
};

// The source and the construction must outlive it.
class Notation {
 public:
  Notation(const formats::Source& source, const Construction& construction,
           const NotationOptions& options);

  [[nodiscard]] const formats::Source& source() const { return source_; }
  [[nodiscard]] const Construction& construction() const { return construction_; }
  [[nodiscard]] StateNaming naming() const { return naming_; }
  // Also the most columns of a table, members of a set and digits of a code.
  [[nodiscard]] std::size_t max_rows() const { return max_rows_; }
  // One for each symbol of a small alphabet, and else one for each class.
  [[nodiscard]] const std::vector<SymbolColumn>& columns() const { return columns_; }

  [[nodiscard]] std::string nfa_state(NfaStateId state) const;
  [[nodiscard]] std::string set(const NfaStates& members) const;
  // The NFA's first state is the rightmost bit.
  [[nodiscard]] std::string bits(DfaStateId state) const;
  [[nodiscard]] std::string dfa_state(DfaStateId state) const;
  [[nodiscard]] static std::string minimal_state(DfaStateId state);
  [[nodiscard]] std::string symbol(Symbol symbol) const;
  // Whether a star is too little to say what a state accepts.
  [[nodiscard]] bool spells_accepts() const;
  // Empty if there are none.
  [[nodiscard]] std::string accepts(std::span<const Accept> accepts) const;

  // The first `max_rows` of `count` things by `name`, and how many more there are.
  [[nodiscard]] std::string listed(std::size_t count,
                                   const std::function<std::string(std::size_t)>& name,
                                   std::string_view separator) const;
  // Adds the first `max_rows` of `count` rows, made in order, and a note if there are more.
  void add_table(Document::Section& section, Document::Row header, std::size_t count,
                 const std::function<Document::Row(std::size_t)>& make_row) const;

 private:
  [[nodiscard]] std::string class_label(const SymbolSet& symbols) const;

  const formats::Source& source_;
  const Construction& construction_;
  StateNaming naming_;
  std::size_t max_rows_;
  std::vector<SymbolColumn> columns_;
};

}  // namespace fsmith::explain
