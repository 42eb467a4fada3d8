#include "explain/construction.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "automata/blow_up.h"
#include "automata/minimize.h"
#include "automata/subset_stepper.h"
#include "automata/token_language.h"
#include "support/progress.h"

namespace fsmith {
namespace {

// What a transition costs in bytes, with its copies while minimizing, and in steps of work.
constexpr std::size_t kCostOfTransition = 12;

NfaStates floating_closure(const Nfa& nfa) {
  NfaStates starts;
  for (const Start& start : nfa.starts()) {
    if (start.kind == StartKind::Floating) {
      starts.push_back(start.state);
    }
  }
  return epsilon_closure(nfa, std::move(starts));
}

void check_limits(const Nfa& nfa, const Dfa& dfa, const SubsetTable& subsets, std::uint64_t work,
                  const DfaLimits& limits) {
  if (subsets.size() > limits.max_states) {
    throw DfaBlowUp(
        fmt::format("the construction passes the limit of {} states", limits.max_states),
        "raise --max-states", find_culprits(nfa, subsets));
  }
  const std::size_t memory = subsets.memory_bytes() + dfa.accept_sets.memory_bytes();
  if (std::max<std::uint64_t>(memory, work) + dfa.table.size() * kCostOfTransition >
      limits.max_memory_bytes) {
    throw DfaBlowUp(
        fmt::format("the construction passes the memory and work allowed by {} MiB after {} states",
                    limits.max_memory_bytes >> 20U, subsets.size()),
        "raise --max-memory", find_culprits(nfa, subsets));
  }
}

Dfa build_dfa(const Source& source, const DfaLimits& limits, SubsetTable& subsets) {
  SubsetStepper stepper(source.nfa, source.alphabet);
  Dfa dfa{stepper.classes()};
  std::uint64_t accept_work = 0;
  const auto state_of = [&](const StateSet& set) {
    const DfaStateId state = subsets.intern(set);
    if (index_of(state) == dfa.state_count()) {
      std::vector<Accept> accepts = stepper.accepts(set.members());
      accept_work += accepts.size();
      dfa.outputs.add(dfa.accept_sets.intern(std::move(accepts)));
    }
    check_limits(source.nfa, dfa, subsets, stepper.work() + accept_work, limits);
    return state;
  };

  Progress progress("constructing subsets");
  state_of(stepper.initial());
  for (std::size_t row = 0; row < subsets.size(); ++row) {
    const auto& targets = stepper.targets_by_class(subsets[static_cast<DfaStateId>(row)]);
    for (const ClassId id : dfa.classes.ids()) {
      dfa.table.push_back(state_of(stepper.close(targets[id], id)));
    }
    progress.show(subsets.size(), "states");
  }
  return dfa;
}

}  // namespace

NfaStates Construction::members(DfaStateId state) const {
  NfaStates all = floating;
  all.insert(all.end(), subsets[state].begin(), subsets[state].end());
  std::ranges::sort(all);
  return all;
}

Construction construct(const Source& source, const DfaLimits& limits) {
  SubsetTable subsets;
  Dfa dfa = build_dfa(source, limits, subsets);
  if (source.lexer) {
    keep_earliest_pattern(dfa);
  }
  Dfa minimal = minimize(dfa);
  IdVector<DfaStateId, DfaStateId> merged_into = corresponding_states(dfa, minimal);
  return {.dfa = std::move(dfa),
          .subsets = std::move(subsets),
          .floating = floating_closure(source.nfa),
          .minimal = std::move(minimal),
          .merged_into = std::move(merged_into)};
}

IdVector<DfaStateId, DfaStateId> corresponding_states(const Dfa& from, const Dfa& to) {
  IdVector<DfaStateId, DfaStateId> images;
  images.add(Dfa::kInitial);
  for (const DfaStateId state : from.states()) {
    for (const ClassId id : from.classes.ids()) {
      // In breadth-first order, a state that is met for the first time has the next number.
      if (index_of(from.next(state, id)) == images.size()) {
        images.add(to.next(images[state], to.classes.class_of(from.classes.example(id))));
      }
    }
  }
  return images;
}

NfaStates epsilon_closure(const Nfa& nfa, NfaStates states) {
  std::set<NfaStateId> closure(states.begin(), states.end());
  while (!states.empty()) {
    const NfaStateId state = states.back();
    states.pop_back();
    for (const EmptyMove& move : nfa.empty_moves(state)) {
      if (closure.insert(move.target).second) {
        states.push_back(move.target);
      }
    }
  }
  return {closure.begin(), closure.end()};
}

NfaStates moves_on(const Nfa& nfa, std::span<const NfaStateId> states, Symbol symbol) {
  std::set<NfaStateId> targets;
  for (const NfaStateId state : states) {
    for (const Edge& edge : nfa.edges(state)) {
      if (nfa.symbols(edge).contains(symbol)) {
        targets.insert(edge.target);
      }
    }
  }
  return {targets.begin(), targets.end()};
}

NfaStates start_states(const Nfa& nfa) {
  std::set<NfaStateId> starts;
  for (const Start& start : nfa.starts()) {
    starts.insert(start.state);
  }
  return {starts.begin(), starts.end()};
}

bool has_empty_moves(const Nfa& nfa) {
  std::size_t count = 0;
  for (const NfaStateId state : nfa.states()) {
    count += nfa.empty_moves(state).size();
  }
  return count > 0;
}

}  // namespace fsmith
