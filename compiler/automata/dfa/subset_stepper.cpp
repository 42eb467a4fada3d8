#include "automata/dfa/subset_stepper.h"

namespace fsmith::inline automata {
namespace {

Rows<LabelId, ClassId> split_labels(const Nfa& nfa, const SymbolClasses& classes) {
  Rows<LabelId, ClassId>::Entries entries;
  for (const LabelId label : nfa.labels().ids()) {
    for (const ClassId id : classes.ids()) {
      if (nfa.labels()[label].contains(classes.example(id))) {
        entries.emplace_back(label, id);
      }
    }
  }
  return {nfa.labels().size(), entries};
}

}  // namespace

SubsetStepper::SubsetStepper(const Nfa& nfa, const Alphabet& alphabet)
    : nfa_(nfa),
      classes_({nfa.labels().begin(), nfa.labels().end()}, alphabet),
      classes_of_label_(split_labels(nfa, classes_)),
      is_floating_(nfa.state_count()),
      floating_successors_(classes_.size()),
      has_empty_edges_(nfa.has_empty_edges()),
      targets_(classes_.size()),
      set_(nfa.state_count()) {
  for (const Start& start : nfa.starts()) {
    if (start.kind == StartKind::Floating) {
      insert(start.state);
    }
  }
  add_epsilon_closure(0);
  floating_.assign(set_.members().begin(), set_.members().end());
  floating_accepts_ = accepts(floating_);
  for (const NfaStateId state : floating_) {
    is_floating_[state] = 1;
  }
}

const StateSet& SubsetStepper::initial() {
  set_.clear();
  for (const Start& start : nfa_.starts()) {
    insert(start.state);
  }
  add_epsilon_closure(0);
  return set_;
}

const StateSet& SubsetStepper::successor(std::span<const NfaStateId> subset, ClassId id) {
  start_successor(id);
  const std::size_t closed = set_.size();
  const Symbol symbol = classes_.example(id);
  for (const NfaStateId state : subset) {
    for (const Edge& edge : nfa_.edges(state)) {
      if (nfa_.symbols(edge).contains(symbol)) {
        insert(edge.target);
      }
    }
  }
  add_epsilon_closure(closed);
  return set_;
}

const IdVector<ClassId, std::vector<NfaStateId>>& SubsetStepper::targets_by_class(
    std::span<const NfaStateId> subset) {
  for (std::vector<NfaStateId>& targets : targets_) {
    targets.clear();
  }
  for (const NfaStateId state : subset) {
    for (const Edge& edge : nfa_.edges(state)) {
      const std::span<const ClassId> classes = classes_of_label_[edge.label];
      work_ += classes.size();
      for (const ClassId id : classes) {
        targets_[id].push_back(edge.target);
      }
    }
  }
  work_ += subset.size() + classes_.size();
  return targets_;
}

const StateSet& SubsetStepper::close(std::span<const NfaStateId> targets, ClassId id) {
  start_successor(id);
  const std::size_t closed = set_.size();
  for (const NfaStateId target : targets) {
    insert(target);
  }
  add_epsilon_closure(closed);
  work_ += set_.size();
  return set_;
}

std::vector<Accept> SubsetStepper::accepts(std::span<const NfaStateId> subset) const {
  std::vector<Accept> result = floating_accepts_;
  for (const NfaStateId state : subset) {
    for (const Accept& accept : nfa_.accepts(state)) {
      result.push_back(accept);
    }
  }
  return result;
}

void SubsetStepper::insert(NfaStateId state) {
  if (is_floating_[state] == 0) {
    set_.insert(state);
  }
}

void SubsetStepper::add_epsilon_closure(std::size_t first_member) {
  for (std::size_t i = first_member; has_empty_edges_ && i < set_.size(); ++i) {
    for (const EmptyEdge& edge : nfa_.empty_edges(set_.members()[i])) {
      insert(edge.target);
      ++work_;
    }
  }
}

// Leaves in `set_` the closure of where the floating states lead.
void SubsetStepper::start_successor(ClassId id) {
  set_.clear();
  std::optional<std::vector<NfaStateId>>& known = floating_successors_[id];
  if (known) {
    for (const NfaStateId state : *known) {
      set_.insert(state);
    }
    return;
  }
  for (const NfaStateId state : floating_) {
    for (const Edge& edge : nfa_.edges(state)) {
      if (nfa_.symbols(edge).contains(classes_.example(id))) {
        insert(edge.target);
      }
    }
  }
  add_epsilon_closure(0);
  known.emplace(set_.members().begin(), set_.members().end());
}

}  // namespace fsmith::inline automata
