#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "automata/dfa/access_words.h"
#include "automata/dfa/blow_up.h"
#include "automata/dfa/determinize.h"
#include "automata/dfa/subset_stepper.h"
#include "automata/nfa/empty_edges.h"
#include "automata/reduce/reduce.h"
#include "circuit/plain/plain_machine.h"

namespace fsmith::circuit {
namespace {

using StateNames = IdVector<NfaStateId, std::string>;

// `auto` gives the machine that a textbook would, for as long as it fits on a few pages.
constexpr std::size_t kMostAutoStates = 64;
constexpr std::size_t kMostNamedMembers = 8;

// A name and a comment for a state, from an input that leads to it.
StateLabel named_by_example(std::size_t number, const AccessWords& words, IdType auto state) {
  StateLabel label =
      state_label(number, words.suffix(state, kShownExampleBytes), words.length(state));
  label.name.front() = 'S';
  return label;
}

StateLabel named_by_members(std::vector<NfaStateId> members, const StateNames& names) {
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
    builder_.add_start({}, StartKind::Anchored);
    explore(alphabet.symbols().size());
    explore(symbols_.size());
  }

  Machine take(Encoding encoding, std::size_t pattern_count) && {
    for (const NfaStateId id : originals_.ids()) {
      std::map<NfaStateId, SymbolSet> edges;
      for (const Symbol symbol : symbols_) {
        edges[*numbers_[next(id, symbol)]].insert(symbol);
      }
      for (const auto& [target, symbols] : edges) {
        builder_.add_edge(id, symbols, target);
      }
    }
    return {encoding, first_patterns(pattern_count), std::move(builder_).build(pattern_count),
            std::move(labels_)};
  }

 private:
  [[nodiscard]] DfaStateId next(NfaStateId id, Symbol symbol) const {
    return dfa_.next(originals_[id], dfa_.classes.class_of(symbol));
  }

  void explore(std::size_t values) {
    for (std::size_t done = 0; done < originals_.size(); ++done) {
      const auto id = static_cast<NfaStateId>(done);
      for (const Symbol symbol : std::span(symbols_).first(values)) {
        if (!numbers_[next(id, symbol)]) {
          reach(next(id, symbol),
                stepper_.successor(subsets_[id], stepper_.classes().class_of(symbol)));
        }
      }
    }
  }

  // A state is named for the first subset that turns out to be it.
  void reach(DfaStateId state, const StateSet& subset) {
    const std::span<const NfaStateId> members =
        names_.empty() ? std::span<const NfaStateId>() : subset.members();
    const NfaStateId id = builder_.add_state();
    subsets_.add({members.begin(), members.end()});
    numbers_[state] = id;
    originals_.add(state);
    labels_.add(names_.empty() ? named_by_example(index_of(id), words_, state)
                               : named_by_members(subsets_[id], names_));
    for (const Accept& accept : dfa_.accepts(state)) {
      builder_.add_accept(id, accept);
    }
  }

  const Dfa& dfa_;
  const StateNames& names_;
  std::vector<Symbol> symbols_;
  AccessWords words_;
  SubsetStepper stepper_;
  NfaBuilder builder_;
  IdVector<DfaStateId, std::optional<NfaStateId>> numbers_;
  IdVector<NfaStateId, DfaStateId> originals_;
  IdVector<NfaStateId, std::vector<NfaStateId>> subsets_;
  IdVector<NfaStateId, StateLabel> labels_;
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
Machine machine_of_nfa_states(const Nfa& source, const StateNames& names) {
  Nfa nfa = names.empty() ? reduce(source, Preserve::EveryEnd) : with_closed_targets(source);
  IdVector<NfaStateId, StateLabel> labels;
  const AccessWords words(nfa);
  for (const NfaStateId id : nfa.states()) {
    labels.add(names.empty() ? named_by_example(index_of(id), words, id)
                             : StateLabel{"S_" + identifier_part(names[id]), names[id]});
  }
  if (labels.empty()) {
    NfaBuilder builder;
    builder.add_state();
    nfa = std::move(builder).build(source.pattern_count());
    labels.add({"S_none", "nothing can match"});
  }
  return {Encoding::Subset, first_patterns(source.pattern_count()), std::move(nfa),
          std::move(labels)};
}

class PlainRecipe : public Recipe {
 public:
  PlainRecipe(const Nfa& source, Alphabet alphabet, StateNames names, const CircuitOptions& chosen)
      : Recipe(source, chosen), alphabet_(std::move(alphabet)), names_(std::move(names)) {}

  Plan make_dfas() override {
    const bool is_auto = options.encoding == Encoding::Auto;
    DfaLimits limits = options.limits;
    limits.max_states = std::min(limits.max_states, is_auto ? 16 * kMostAutoStates : SIZE_MAX);
    Plan dfas;
    try {
      if (options.encoding != Encoding::Subset) {
        dfas.push_back(
            {is_auto ? Encoding::Binary : options.encoding, {}, determinize(nfa, limits)});
      }
    } catch (const DfaBlowUp&) {
      if (!is_auto) {
        throw;
      }
    }
    return dfas;
  }

  std::vector<Plan> encode(Plan minimal) override {
    const Dfa* dfa = minimal.empty() ? nullptr : &std::get<Dfa>(minimal.front().automaton);
    const bool takes_dfa = dfa != nullptr && (options.encoding != Encoding::Auto ||
                                              dfa->state_count() <= kMostAutoStates);
    std::vector<Plan> plans(1);
    plans.front().push_back(takes_dfa ? DfaStates(*dfa, nfa, names_, alphabet_)
                                            .take(minimal.front().encoding, nfa.pattern_count())
                                      : machine_of_nfa_states(nfa, names_));
    return plans;
  }

  [[nodiscard]] Circuit build(const Plan& plan) const override {
    return build_plain_machine(plan.front(), alphabet_, options);
  }

 private:
  Alphabet alphabet_;
  StateNames names_;
};

}  // namespace

std::unique_ptr<Recipe> plain_recipe(const Nfa& nfa, const Alphabet& alphabet,
                                     const StateNames& state_names, const CircuitOptions& options) {
  return std::make_unique<PlainRecipe>(nfa, alphabet, state_names, options);
}

}  // namespace fsmith::circuit
