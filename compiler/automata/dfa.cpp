#include "automata/dfa.h"

#include <algorithm>
#include <map>

namespace fsmith {

Dfa merge_equal_classes(const Dfa& dfa) {
  std::map<std::vector<DfaStateId>, SymbolSet> symbols_by_column;
  for (const ClassId id : dfa.classes.ids()) {
    std::vector<DfaStateId> column;
    column.reserve(dfa.state_count());
    for (const DfaStateId state : dfa.states()) {
      column.push_back(dfa.next(state, id));
    }
    symbols_by_column[std::move(column)] |= dfa.classes.members(id);
  }
  std::vector<SymbolSet> merged;
  merged.reserve(symbols_by_column.size());
  for (const auto& entry : symbols_by_column) {
    merged.push_back(entry.second);
  }
  Dfa result{SymbolClasses(merged, Alphabet()), {}, dfa.outputs, dfa.accept_sets};
  result.table.reserve(dfa.state_count() * merged.size());
  for (const DfaStateId state : dfa.states()) {
    for (const ClassId id : result.classes.ids()) {
      result.table.push_back(dfa.next(state, dfa.classes.class_of(result.classes.example(id))));
    }
  }
  return result;
}

}  // namespace fsmith
