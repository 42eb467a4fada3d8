// The step of the subset construction: from a set of NFA states and a class to the next set.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "automata/nfa/nfa.h"
#include "automata/state_set.h"
#include "automata/symbol_classes.h"

namespace fsmith::inline automata {

// Floating starts and their closure belong to every set, so they are left out of all of them, and
// their edges are worked out once. With many patterns in search mode that is most of the work.
//
// A returned set is valid until the next call. The NFA must outlive the stepper.
class SubsetStepper {
 public:
  SubsetStepper(const Nfa& nfa, const Alphabet& alphabet);

  [[nodiscard]] const SymbolClasses& classes() const { return classes_; }

  const StateSet& initial();
  const StateSet& successor(std::span<const NfaStateId> subset, ClassId id);

  // For all successors of one set: a single pass over its edges sorts their targets by class, and
  // `close` turns one class's targets into the successor.
  const IdVector<ClassId, std::vector<NfaStateId>>& targets_by_class(
      std::span<const NfaStateId> subset);
  const StateSet& close(std::span<const NfaStateId> targets, ClassId id);

  [[nodiscard]] std::vector<Accept> accepts(std::span<const NfaStateId> subset) const;

  // The elementary steps taken so far.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  void insert(NfaStateId state);
  void add_epsilon_closure(std::size_t first_member);
  void start_successor(ClassId id);

  const Nfa& nfa_;
  SymbolClasses classes_;
  Rows<LabelId, ClassId> classes_of_label_;
  IdVector<NfaStateId, std::uint8_t> is_floating_;
  std::vector<NfaStateId> floating_;
  std::vector<Accept> floating_accepts_;
  IdVector<ClassId, std::optional<std::vector<NfaStateId>>> floating_successors_;
  bool has_empty_edges_;
  IdVector<ClassId, std::vector<NfaStateId>> targets_;
  StateSet set_;
  std::uint64_t work_ = 0;
};

}  // namespace fsmith::inline automata
