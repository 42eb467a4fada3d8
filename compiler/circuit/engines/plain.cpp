#include "circuit/engines/plain.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "automata/dfa/access_words.h"
#include "automata/dfa/blow_up.h"
#include "automata/dfa/determinize.h"
#include "automata/dfa/minimize.h"
#include "automata/dfa/subset_stepper.h"
#include "automata/nfa/empty_edges.h"
#include "automata/nfa/incoming.h"
#include "automata/reduce/reduce.h"
#include "circuit/ir/expr.h"
#include "circuit/ir/naming.h"

namespace fsmith::circuit {
namespace {

using StateNames = IdVector<NfaStateId, std::string>;

// `auto` gives the machine that a textbook would, for as long as it fits on a few pages.
constexpr std::size_t kMostAutoStates = 64;
constexpr std::size_t kMostNamedMembers = 8;

// A name and a comment for a state, from an input that leads to it.
PlainState named_by_example(std::size_t number, const AccessWords& words, IdType auto state) {
  StateLabel label =
      state_label(number, words.suffix(state, kShownExampleBytes), words.length(state));
  label.name.front() = 'S';
  return {label.name, label.comment};
}

PlainState named_by_members(std::vector<NfaStateId> members, const StateNames& names) {
  std::ranges::sort(members);
  std::vector<std::string> shown;
  for (std::size_t i = 0; i < std::min(members.size(), kMostNamedMembers); ++i) {
    shown.push_back(names[members[i]]);
  }
  if (members.size() > shown.size()) {
    shown.emplace_back("etc");
  }
  return {
      "S_" + (shown.empty() ? "none" : identifier_part(fmt::format("{}", fmt::join(shown, "_")))),
      fmt::format("{{{}}}", fmt::join(shown, ", "))};
}

std::vector<PatternId> patterns_of(std::span<const Accept> accepts) {
  std::vector<PatternId> patterns;
  for (const Accept& accept : accepts) {
    patterns.push_back(accept.pattern);
  }
  return patterns;
}

// Numbers the states breadth first over the alphabet. Any that only a left-over value of `symbol`
// reaches come last.
class DfaStates {
 public:
  DfaStates(const Dfa& dfa, const Nfa& nfa, const StateNames& names, const Alphabet& alphabet)
      : dfa_(dfa),
        names_(names),
        symbols_(plain_symbols(alphabet)),
        words_(dfa),
        stepper_(nfa, Alphabet()),
        numbers_(dfa.state_count()) {
    reach(Dfa::kInitial, stepper_.initial());
    explore(alphabet.symbols().size());
    explore(symbols_.size());
  }

  IdVector<PlainStateId, PlainState> take() && {
    for (const PlainStateId id : states_.ids()) {
      std::map<PlainStateId, SymbolSet> edges;
      for (std::size_t value = 0; value < symbols_.size(); ++value) {
        edges[*numbers_[next(id, value)]].insert(static_cast<Symbol>(value));
      }
      for (const auto& [target, values] : edges) {
        states_[id].edges.push_back({values, target});
      }
    }
    return std::move(states_);
  }

 private:
  [[nodiscard]] DfaStateId next(PlainStateId id, std::size_t value) const {
    return dfa_.next(originals_[id], dfa_.classes.class_of(symbols_[value]));
  }

  void explore(std::size_t values) {
    for (std::size_t done = 0; done < states_.size(); ++done) {
      const auto id = static_cast<PlainStateId>(done);
      for (std::size_t value = 0; value < values; ++value) {
        if (!numbers_[next(id, value)]) {
          const ClassId symbols = stepper_.classes().class_of(symbols_[value]);
          reach(next(id, value), stepper_.successor(subsets_[id], symbols));
        }
      }
    }
  }

  // A state is named for the first subset that turns out to be it.
  void reach(DfaStateId state, const StateSet& subset) {
    const std::span<const NfaStateId> members =
        names_.empty() ? std::span<const NfaStateId>() : subset.members();
    const PlainStateId id = subsets_.add({members.begin(), members.end()});
    numbers_[state] = id;
    originals_.add(state);
    states_.add(names_.empty() ? named_by_example(index_of(id), words_, state)
                               : named_by_members(subsets_[id], names_));
    states_[id].is_initial = state == Dfa::kInitial;
    states_[id].matches = patterns_of(dfa_.accepts(state));
  }

  const Dfa& dfa_;
  const StateNames& names_;
  std::vector<Symbol> symbols_;
  AccessWords words_;
  SubsetStepper stepper_;
  IdVector<DfaStateId, std::optional<PlainStateId>> numbers_;
  IdVector<PlainStateId, DfaStateId> originals_;
  IdVector<PlainStateId, std::vector<NfaStateId>> subsets_;
  IdVector<PlainStateId, PlainState> states_;
};

// The same states, where each start and each edge leads to a whole closure. The register then holds
// the subsets of the textbook construction.
Nfa with_closed_targets(const Nfa& nfa) {
  NfaBuilder builder = NfaBuilder::with_states_of(nfa);
  StateSet closure(nfa.state_count());
  for (const Start& start : nfa.starts()) {
    for (const NfaStateId member : closure_of(nfa, start.state, closure)) {
      builder.add_start(member, start.kind);
    }
  }
  for (const NfaStateId state : nfa.states()) {
    for (const Edge& edge : nfa.edges(state)) {
      for (const NfaStateId member : closure_of(nfa, edge.target, closure)) {
        builder.add_edge(state, nfa.symbols(edge), member);
      }
    }
    for (const Accept& accept : nfa.accepts(state)) {
      builder.add_accept(state, accept);
    }
  }
  return std::move(builder).build(nfa.pattern_count());
}

// The user's own states stay as they are, and those of a regex are reduced.
IdVector<PlainStateId, PlainState> nfa_states(const Nfa& source, const StateNames& names,
                                              const std::vector<Symbol>& symbols) {
  const Nfa nfa = names.empty() ? reduce(source, Preserve::EveryEnd) : with_closed_targets(source);
  const StartKinds starts = start_kinds(nfa);
  const AccessWords words(nfa);
  IdVector<LabelId, SymbolSet> values(nfa.labels().size());
  for (const LabelId label : values.ids()) {
    for (std::size_t value = 0; value < symbols.size(); ++value) {
      if (nfa.labels()[label].contains(symbols[value])) {
        values[label].insert(static_cast<Symbol>(value));
      }
    }
  }
  IdVector<PlainStateId, PlainState> states;
  for (const NfaStateId id : nfa.states()) {
    PlainState state = names.empty() ? named_by_example(index_of(id), words, id)
                                     : PlainState{"S_" + identifier_part(names[id]), names[id]};
    state.is_initial = starts[id].has_value();
    state.is_always_active = starts[id] == StartKind::Floating;
    state.matches = patterns_of(nfa.accepts(id));
    for (const Edge& edge : nfa.edges(id)) {
      state.edges.push_back({values[edge.label], static_cast<PlainStateId>(edge.target)});
    }
    states.add(std::move(state));
  }
  if (states.empty()) {
    states.add({"S_none", "nothing can match"});
  }
  return states;
}

std::optional<Dfa> dfa_for(const Nfa& nfa, const CircuitOptions& options) {
  if (options.encoding == Encoding::Subset) {
    return std::nullopt;
  }
  if (options.encoding != Encoding::Auto) {
    return minimize(determinize(nfa, options.limits));
  }
  try {
    const std::size_t most = std::min(options.limits.max_states, 16 * kMostAutoStates);
    Dfa dfa = minimize(determinize(nfa, {most, options.limits.max_memory_bytes}));
    return dfa.state_count() <= kMostAutoStates ? std::optional(std::move(dfa)) : std::nullopt;
  } catch (const DfaBlowUp&) {
    return std::nullopt;
  }
}

}  // namespace

std::uint32_t PlainMachine::code_of(PlainStateId state) const {
  const auto number = static_cast<std::uint32_t>(state);
  return row_of(encoding).plain == PlainCode::GrayCode ? number ^ (number >> 1U) : number;
}

CircuitSummary PlainMachine::summary() const {
  MachineSummary machine{encoding, {}, states.size()};
  for (const PatternId pattern : IdRange<PatternId>(pattern_count)) {
    machine.patterns.push_back(pattern);
  }
  return {.machines = {machine}, .latency = 1};
}

std::vector<Symbol> plain_symbols(const Alphabet& alphabet) {
  std::vector<Symbol> symbols = alphabet.symbols().symbols();
  for (std::size_t i = 0; i < alphabet.names().size(); ++i) {
    symbols[i] = alphabet.find(alphabet.names()[i]).value();
  }
  symbols.resize(std::size_t{1} << bits_for(symbols.size()), (~alphabet.symbols()).example());
  return symbols;
}

PlainMachine build_plain_machine(const Nfa& nfa, const Alphabet& alphabet,
                                 const StateNames& state_names, const CircuitOptions& options) {
  PlainMachine machine{.pattern_count = nfa.pattern_count(),
                       .symbol_bits = bits_for(alphabet.symbols().size()),
                       .symbol_names = alphabet.names()};
  if (const std::optional<Dfa> dfa = dfa_for(nfa, options)) {
    machine.encoding = options.encoding == Encoding::Auto ? Encoding::Binary : options.encoding;
    machine.states = DfaStates(*dfa, nfa, state_names, alphabet).take();
  } else {
    machine.encoding = Encoding::Subset;
    machine.states = nfa_states(nfa, state_names, plain_symbols(alphabet));
  }
  return machine;
}

}  // namespace fsmith::circuit
