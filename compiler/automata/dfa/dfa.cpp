#include "automata/dfa/dfa.h"

#include <map>

namespace fsmith::inline automata {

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

Nfa as_nfa(const Dfa& dfa, std::size_t pattern_count) {
  NfaBuilder builder;
  for (const DfaStateId state : dfa.states()) {
    const NfaStateId added = builder.add_state();
    for (const Accept& accept : dfa.accepts(state)) {
      builder.add_accept(added, accept);
    }
  }
  for (const DfaStateId state : dfa.states()) {
    for (const ClassId id : dfa.classes.ids()) {
      builder.add_edge(static_cast<NfaStateId>(state), dfa.classes.members(id),
                       static_cast<NfaStateId>(dfa.next(state, id)));
    }
  }
  builder.add_start(static_cast<NfaStateId>(Dfa::kInitial), StartKind::Anchored);
  return std::move(builder).build(pattern_count);
}

}  // namespace fsmith::inline automata
