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

AccessWords::AccessWords(const Dfa& dfa) : steps_(dfa.state_count()) {
  std::vector<DfaStateId> queue{Dfa::kInitial};
  for (std::size_t head = 0; head < queue.size(); ++head) {
    const DfaStateId state = queue[head];
    for (const ClassId id : dfa.classes.ids()) {
      const DfaStateId target = dfa.next(state, id);
      if (target != Dfa::kInitial && length(target) == 0) {
        steps_[target] = {state, dfa.classes.example(id), length(state) + 1};
        queue.push_back(target);
      }
    }
  }
}

std::string AccessWords::suffix(DfaStateId state, std::size_t most) const {
  std::string bytes(std::min(most, length(state)), '\0');
  for (auto byte = bytes.rbegin(); byte != bytes.rend(); ++byte) {
    *byte = static_cast<char>(steps_[state].symbol);
    state = steps_[state].from;
  }
  return bytes;
}

}  // namespace fsmith
