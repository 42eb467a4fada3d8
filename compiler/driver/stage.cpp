#include "driver/stage.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>
#include <utility>
#include <vector>

#include "automata/dfa/minimize.h"
#include "automata/dfa/subset_stepper.h"
#include "automata/lexer/token_language.h"
#include "automata/nfa/verdict_nfa.h"
#include "driver/whole_dfa.h"

namespace fsmith::driver {
namespace {

constexpr std::size_t kMostSubsetNameBytes = 40;

void name_states(formats::Source& source) {
  std::unordered_set<std::string> taken;
  source.state_names.resize(source.nfa.state_count());
  for (const NfaStateId state : source.nfa.states()) {
    std::string& name = source.state_names[state];
    if (name.empty()) {
      name = fmt::format("q{}", index_of(state));
    }
    while (!taken.insert(name).second) {
      name += fmt::format("_{}", index_of(state));
    }
  }
}

// Braces and commas would need quotes in most formats.
std::string subset_name(const formats::Source& source, const std::vector<NfaStateId>& members) {
  std::string name;
  for (const NfaStateId member : members) {
    name += (name.empty() ? "" : "_") + source.state_names[member];
  }
  return members.empty() ? "dead" : name;
}

// A name for each state of the source's DFA, or none at all if one would be too long to read.
// It retraces the finished DFA, and so stops at the first long name, where `construct_subsets`
// would build every set again, without the merging that keeps them small.
IdVector<NfaStateId, std::string> subset_names(const formats::Source& source, const Dfa& dfa) {
  SubsetStepper stepper(source.nfa, source.alphabet);
  std::vector<std::vector<NfaStateId>> subsets;
  const auto add = [&](const StateSet& set) {
    std::ranges::sort(subsets.emplace_back(set.members().begin(), set.members().end()));
  };
  add(stepper.initial());
  IdVector<NfaStateId, std::string> names;
  for (const DfaStateId state : dfa.states()) {
    std::string name = subset_name(source, subsets.at(index_of(state)));
    if (name.size() > kMostSubsetNameBytes) {
      return {};
    }
    names.add(std::move(name));
    const auto& targets = stepper.targets_by_class(subsets[index_of(state)]);
    for (const ClassId id : dfa.classes.ids()) {
      // In breadth-first order, a state that is met for the first time has the next number.
      if (index_of(dfa.next(state, id)) == subsets.size()) {
        // Determinizing merges states first, so its classes need not be the stepper's.
        const ClassId own = stepper.classes().class_of(dfa.classes.example(id));
        add(stepper.close(targets[own], own));
      }
    }
  }
  return names;
}

}  // namespace

formats::Source at_stage(const formats::Source& source, AutomatonStage stage,
                         const DfaLimits& limits) {
  formats::Source result{.nfa = frame_nfa(source.nfa, source.mode, source.alphabet.symbols()),
                         .mode = Mode::Full,
                         .alphabet = source.alphabet,
                         .patterns = source.patterns,
                         .state_names = source.state_names,
                         .lexer = source.lexer};
  if (stage != AutomatonStage::Nfa) {
    Dfa dfa = whole_dfa(result, limits, "--stage nfa needs no DFA");
    if (source.lexer) {
      keep_earliest_pattern(dfa);
    }
    IdVector<NfaStateId, std::string> names;
    if (stage == AutomatonStage::Minimal) {
      dfa = minimize(dfa);
    } else if (!source.state_names.empty()) {
      name_states(result);
      names = subset_names(result, dfa);
    }
    result.nfa = as_nfa(dfa, source.patterns.size());
    result.state_names = std::move(names);
  }
  name_states(result);
  return result;
}

}  // namespace fsmith::driver
