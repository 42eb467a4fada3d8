// The encoding with one flip-flop for each NFA state: a DFA state stored as the set it stands for.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "automata/dfa/access_words.h"
#include "automata/nfa/incoming.h"
#include "circuit/engines/machine.h"
#include "circuit/engines/nfa/beat_paths.h"
#include "circuit/engines/nfa/repeats.h"
#include "circuit/ir/naming.h"
#include "support/escape.h"

namespace fsmith::circuit {
namespace {

// Each product gets one LUT input. If all of a state's terms then fit one LUT, they share what is
// left of it.
void allot_lut_inputs(SumOfProducts& terms) {
  std::size_t inputs = 0;
  for (const ProductTerm& term : terms) {
    inputs += term.sources.size() + (term.product.factors.empty() ? 0 : 1);
  }
  std::size_t spare = kLutInputs - std::min(inputs, kLutInputs);
  for (ProductTerm& term : terms) {
    term.product.lut_inputs = std::clamp<std::size_t>(term.product.factors.size(), 1, 1 + spare);
    spare -= term.product.lut_inputs - 1;
  }
}

void fit_to_luts(Logic& logic, BeatPaths& paths) {
  std::vector<Product*> products;
  const auto collect = [&](SumOfProducts& terms) {
    for (ProductTerm& term : terms) {
      products.push_back(&term.product);
    }
  };
  for (auto& entry : paths.junctions) {
    allot_lut_inputs(entry.second);
    collect(entry.second);
  }
  for (auto& entry : paths.next) {
    allot_lut_inputs(entry.second);
    collect(entry.second);
  }
  for (auto& entry : paths.accepts) {
    for (ProductTerm& term : entry.second) {
      term.product.lut_inputs = kLutInputs - std::min(term.sources.size(), kLutInputs - 1);
    }
    collect(entry.second);
  }
  fit_products(logic, products);
}

class SubsetMachine {
 public:
  SubsetMachine(Pipeline& pipeline, const CountedNfa& counted, std::string prefix)
      : pipeline_(pipeline),
        prefix_(std::move(prefix)),
        repeats_(counted.repeats),
        words_(counted.nfa),
        starts_(start_kinds(counted.nfa)),
        paths_(find_beat_paths(counted.nfa, pipeline.decoder(), pipeline.logic())) {
    fit_to_luts(pipeline.logic(), paths_);
  }

  Engine add() {
    Section& section = pipeline_.add_section(
        0,
        fmt::format("State machine: subset, {}{}", counted(paths_.next.size(), "state"),
                    repeats_.empty() ? "" : ", with " + counted(repeats_.size(), "counter")),
        "Each state of the NFA is a flip-flop, and any number may be set. Beside each is a "
        "shortest "
        "input that sets it. A start that is always active needs none, and nor does a state that "
        "only ends a match.");
    for (const auto& entry : paths_.next) {
      const StateLabel label = label_of(entry.first);
      signals_[{0, entry.first}] =
          pipeline_.circuit().add_signal(prefix_ + label.name + "_q", 1, label.comment);
    }
    for (const auto& [junction, terms] : paths_.junctions) {
      const std::string name =
          prefix_ + label_of(junction.state).name + pipeline_.decoder().lane_suffix(junction.lane);
      signals_[junction] = pipeline_.circuit().add_wire(section, name, any_taken(terms));
    }
    RegisterBank bank = pipeline_.state_bank(0);
    for (const auto& [state, terms] : paths_.next) {
      const Expr& signal = signals_.at({0, state});
      Expr next = repeats_.contains(state) ? count(bank, state) : any_taken(terms);
      bank.registers.push_back({signal.signal, std::move(next), constant(starts_[state] ? 1 : 0)});
    }
    section.banks.push_back(std::move(bank));
    return {accepts(), paths_.next.size(), repeats_.size()};
  }

 private:
  [[nodiscard]] StateLabel label_of(NfaStateId state) const {
    return state_label(index_of(state), words_.suffix(state, kShownExampleBytes),
                       words_.length(state));
  }

  Expr count(RegisterBank& bank, NfaStateId state) {
    const Repeat& repeat = repeats_.at(state);
    const Expr& signal = signals_.at({0, state});
    const bool is_window = repeat.kind == Repeat::Kind::Window;
    pipeline_.circuit().signals[signal.signal].comment =
        fmt::format("{}, then {}{{{}{}}}", label_of(repeat.head).comment, to_string(repeat.symbols),
                    is_window ? "1," : "", repeat.length);
    const Expr head =
        starts_[repeat.head] == StartKind::Floating ? constant(1) : signals_.at({0, repeat.head});
    return add_counter(pipeline_, bank, repeat, head, signal,
                       fmt::format("{}s{}", prefix_, index_of(state)));
  }

  Expr any_taken(const SumOfProducts& terms) {
    std::vector<Expr> cases;
    for (const ProductTerm& term : terms) {
      std::vector<Expr> sources;
      sources.reserve(term.sources.size());
      for (const Activity& source : term.sources) {
        sources.push_back(signals_.at(source));
      }
      std::vector<Expr> conditions{sources.empty() ? constant(1) : any_of(std::move(sources))};
      for (const Bit factor : term.product.factors) {
        conditions.push_back(pipeline_.at(factor, 0));
      }
      cases.push_back(all_of(std::move(conditions)));
    }
    return any_of(std::move(cases));
  }

  // Accepts are outside the loop, so they are left as logic for the pipeline to cut into stages.
  AcceptSignals accepts() {
    Logic& logic = pipeline_.logic();
    AcceptSignals result;
    for (const auto& [key, terms] : paths_.accepts) {
      for (const ProductTerm& term : terms) {
        std::vector<Bit> sources;
        sources.reserve(term.sources.size());
        for (const Activity& source : term.sources) {
          sources.push_back(bit_of(source));
        }
        std::vector<Bit> conditions = term.product.factors;
        conditions.push_back(sources.empty() ? kTrue : logic.any_of(sources));
        result.push_back({key.first, key.second, logic.all_of(conditions)});
      }
    }
    return result;
  }

  Bit bit_of(const Activity& activity) {
    const auto [entry, is_new] = bits_.try_emplace(activity);
    if (is_new) {
      entry->second = pipeline_.logic().source(signals_.at(activity), 0);
    }
    return entry->second;
  }

  Pipeline& pipeline_;
  std::string prefix_;
  const std::map<NfaStateId, Repeat>& repeats_;
  AccessWords words_;
  StartKinds starts_;
  BeatPaths paths_;
  std::map<Activity, Expr> signals_;
  std::map<Activity, Bit> bits_;
};

}  // namespace

Engine add_subset_machine(Pipeline& pipeline, const Nfa& nfa, const MachineStyle& style,
                          Preserve preserve) {
  const CountedNfa counted = pipeline.decoder().lanes() == 1
                                 ? collapse_repeats(nfa, preserve == Preserve::EveryEnd)
                                 : CountedNfa{nfa};
  return SubsetMachine(pipeline, counted, style.prefix).add();
}

}  // namespace fsmith::circuit
