#include "automata/dfa/minimize.h"

namespace fsmith::inline automata {
namespace {

Dfa quotient(const Dfa& dfa, const Partition& partition) {
  Dfa result{dfa.classes, {}, {}, dfa.accept_sets};
  result.table.reserve(partition.block_count() * dfa.classes.size());
  IdVector<BlockId, std::optional<DfaStateId>> numbers(partition.block_count());
  std::vector<DfaStateId> representatives;
  const auto number_of = [&](DfaStateId state) {
    std::optional<DfaStateId>& number = numbers[partition.block_of(state)];
    if (!number) {
      number = result.outputs.add(dfa.outputs[state]);
      representatives.push_back(state);
    }
    return *number;
  };
  number_of(Dfa::kInitial);
  for (std::size_t done = 0; done < partition.block_count(); ++done) {
    for (const ClassId id : dfa.classes.ids()) {
      result.table.push_back(number_of(dfa.next(representatives[done], id)));
    }
  }
  return result;
}

}  // namespace

Dfa minimize(const Dfa& dfa) {
  return quotient(dfa, equivalent_states(dfa));
}

}  // namespace fsmith::inline automata
