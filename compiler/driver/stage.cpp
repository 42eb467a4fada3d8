#include "driver/stage.h"

#include <fmt/core.h>

#include <unordered_set>
#include <utility>

#include "automata/determinize.h"
#include "automata/frame_nfa.h"
#include "automata/minimize.h"
#include "automata/token_language.h"
#include "driver/stats.h"

namespace fsmith {
namespace {

Nfa nfa_of(const Dfa& dfa, std::size_t pattern_count) {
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

Dfa dfa_of(const Source& source, const DfaLimits& limits) {
  try {
    return determinize(source.nfa, limits, source.alphabet);
  } catch (const DfaBlowUp& blow_up) {
    throw name_culprits(blow_up, source, "--stage nfa needs no DFA");
  }
}

void name_states(Source& source) {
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

}  // namespace

Source at_stage(const Source& source, AutomatonStage stage, const DfaLimits& limits) {
  Source result{.nfa = frame_nfa(source.nfa, source.mode, source.alphabet.symbols()),
                .mode = Mode::Full,
                .alphabet = source.alphabet,
                .patterns = source.patterns,
                .state_names = source.state_names,
                .lexer = source.lexer};
  if (stage != AutomatonStage::Nfa) {
    Dfa dfa = dfa_of(result, limits);
    if (source.lexer) {
      keep_earliest_pattern(dfa);
    }
    const std::size_t count = source.patterns.size();
    result.nfa = stage == AutomatonStage::Dfa ? nfa_of(dfa, count) : nfa_of(minimize(dfa), count);
    result.state_names.clear();
  }
  name_states(result);
  return result;
}

}  // namespace fsmith
