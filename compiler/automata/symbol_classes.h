// Groups of symbols that an automaton never tells apart.
#pragma once

#include <array>
#include <span>

#include "automata/alphabet.h"
#include "automata/ids.h"
#include "automata/symbol_set.h"

namespace fsmith::inline automata {

class SymbolClasses {
 public:
  // The coarsest partition of the alphabet in which each label is a union of classes. Classes are
  // numbered in the order of their first symbols in the alphabet.
  SymbolClasses(std::span<const SymbolSet> labels, const Alphabet& alphabet);

  [[nodiscard]] std::size_t size() const { return members_.size(); }
  [[nodiscard]] IdRange<ClassId> ids() const { return members_.ids(); }
  // `symbol` must be in the alphabet.
  [[nodiscard]] ClassId class_of(Symbol symbol) const { return class_of_[symbol]; }
  [[nodiscard]] const SymbolSet& members(ClassId id) const { return members_[id]; }
  [[nodiscard]] Symbol example(ClassId id) const { return examples_[id]; }

 private:
  std::array<ClassId, kSymbolCount> class_of_{};
  IdVector<ClassId, SymbolSet> members_;
  IdVector<ClassId, Symbol> examples_;
};

}  // namespace fsmith::inline automata
