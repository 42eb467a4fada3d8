#include "sim/model/coverage.h"

#include <vector>

#include "automata/dfa/subset_stepper.h"
#include "support/escape.h"

namespace fsmith::sim {
namespace {

// A flag for each edge, by state and then by class.
std::vector<bool> edges_taken(const Dfa& dfa, const Alphabet& alphabet, const FrameList& frames) {
  std::vector<bool> is_taken(dfa.table.size());
  for (std::size_t i = 0; i < frames.size(); ++i) {
    DfaStateId state = Dfa::kInitial;
    for (const char byte : frames[i]) {
      const ClassId id = dfa.classes.class_of(static_cast<Symbol>(byte));
      if (alphabet.symbols().contains(static_cast<Symbol>(byte))) {
        is_taken[index_of(state) * dfa.classes.size() + index_of(id)] = true;
      }
      state = dfa.next(state, id);
    }
  }
  return is_taken;
}

// The states that some input makes active or, with `floating_only`, those that always are.
StateSet active_states(const Nfa& nfa, bool floating_only) {
  StateSet states(nfa.state_count());
  for (const Start& start : nfa.starts()) {
    if (!floating_only || start.kind == StartKind::Floating) {
      states.insert(start.state);
    }
  }
  for (std::size_t i = 0; i < states.size(); ++i) {
    const NfaStateId state = states.members()[i];
    for (const EmptyEdge& edge : nfa.empty_edges(state)) {
      states.insert(edge.target);
    }
    for (const Edge& edge : floating_only ? std::span<const Edge>() : nfa.edges(state)) {
      states.insert(edge.target);
    }
  }
  return states;
}

class EdgeCounter {
 public:
  explicit EdgeCounter(const Nfa& nfa)
      : nfa_(&nfa),
        stepper_(nfa, Alphabet()),
        floating_(active_states(nfa, true)),
        seen_(nfa.state_count()) {}

  void run(const FrameView& frame) {
    std::span<const NfaStateId> next = stepper_.initial().members();
    for (const char letter : frame) {
      const auto byte = static_cast<Symbol>(letter);
      active_.assign(next.begin(), next.end());
      show(active_, byte);
      // The stepper leaves the floating states out of its sets.
      if (!seen_anywhere_.contains(byte)) {
        seen_anywhere_.insert(byte);
        show(floating_.members(), byte);
      }
      next = stepper_.successor(active_, stepper_.classes().class_of(byte)).members();
    }
  }

  [[nodiscard]] std::size_t taken() const { return taken_; }

 private:
  void show(std::span<const NfaStateId> states, Symbol byte) {
    for (const NfaStateId state : states) {
      if (seen_[state].contains(byte)) {
        continue;
      }
      for (const Edge& edge : nfa_->edges(state)) {
        const SymbolSet& label = nfa_->symbols(edge);
        taken_ += label.contains(byte) && (label & seen_[state]).empty() ? 1 : 0;
      }
      seen_[state].insert(byte);
    }
  }

  const Nfa* nfa_;
  SubsetStepper stepper_;
  StateSet floating_;
  std::vector<NfaStateId> active_;
  IdVector<NfaStateId, SymbolSet> seen_;  // The bytes that came while the state was active.
  SymbolSet seen_anywhere_;
  std::size_t taken_ = 0;
};

}  // namespace

std::string Coverage::describe() const {
  return std::to_string(covered) + " of " +
         counted(total, of == Counted::NfaEdges ? "NFA edge" : "DFA transition");
}

Coverage count_coverage(const Dfa& dfa, const Alphabet& alphabet, const FrameList& frames) {
  const std::vector<bool> is_taken = edges_taken(dfa, alphabet, frames);
  Coverage coverage;
  IdVector<DfaStateId, bool> is_reached(dfa.state_count(), false);
  is_reached[Dfa::kInitial] = true;
  for (std::vector<DfaStateId> pending{Dfa::kInitial}; !pending.empty();) {
    const DfaStateId state = pending.back();
    pending.pop_back();
    for (const ClassId id : dfa.classes.ids()) {
      if ((dfa.classes.members(id) & alphabet.symbols()).empty()) {
        continue;
      }
      ++coverage.total;
      coverage.covered += is_taken[index_of(state) * dfa.classes.size() + index_of(id)] ? 1 : 0;
      if (const DfaStateId target = dfa.next(state, id); !is_reached[target]) {
        is_reached[target] = true;
        pending.push_back(target);
      }
    }
  }
  return coverage;
}

Coverage count_coverage(const Nfa& nfa, const FrameList& frames) {
  Coverage coverage{.of = Counted::NfaEdges};
  const StateSet reachable = active_states(nfa, false);
  for (const NfaStateId state : reachable.members()) {
    coverage.total += nfa.edges(state).size();
  }
  EdgeCounter counter(nfa);
  for (std::size_t i = 0; i < frames.size() && counter.taken() < coverage.total; ++i) {
    counter.run(frames[i]);
  }
  coverage.covered = counter.taken();
  return coverage;
}

}  // namespace fsmith::sim
