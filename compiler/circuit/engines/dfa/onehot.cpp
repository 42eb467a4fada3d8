// The encoding with one flip-flop for each state of the minimal DFA.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "automata/dfa/access_words.h"
#include "circuit/engines/dfa/edge_terms.h"
#include "circuit/engines/machine.h"
#include "circuit/ir/naming.h"

namespace fsmith::circuit {
namespace {

IdVector<DfaStateId, EdgeTerms> entering_terms(const Dfa& dfa) {
  IdVector<DfaStateId, std::vector<DfaEdge>> entering(dfa.state_count());
  for (const DfaStateId source : dfa.states()) {
    for (const ClassId id : dfa.classes.ids()) {
      entering[dfa.next(source, id)].push_back({source, id});
    }
  }
  IdVector<DfaStateId, EdgeTerms> terms;
  for (const std::vector<DfaEdge>& edges : entering) {
    terms.add(gather(dfa, edges));
  }
  return terms;
}

// It is set when no other state is, which takes less decoding than listing the ways into it.
DfaStateId most_entered(const Dfa& dfa) {
  IdVector<DfaStateId, std::size_t> counts(dfa.state_count());
  for (const DfaStateId target : dfa.table) {
    ++counts[target];
  }
  return static_cast<DfaStateId>(std::ranges::max_element(counts) - counts.begin());
}

AcceptSignals accepts_from_states(Pipeline& pipeline, const Dfa& dfa,
                                  const IdVector<DfaStateId, Expr>& next,
                                  const IdVector<DfaStateId, std::string>& names) {
  Logic& logic = pipeline.logic();
  std::map<DfaStateId, Bit> reached;
  AcceptSignals accepts;
  for (const auto& [accept, states] : accepting_states(dfa)) {
    std::vector<Bit> cases;
    for (const DfaStateId state : states) {
      if (!reached.contains(state)) {
        reached[state] =
            logic.name(logic.source(pipeline.registered(next[state]), 1), names[state]);
      }
      cases.push_back(reached[state]);
    }
    accepts.push_back({0, accept, logic.all_of({logic.any_of(cases), pipeline.decoder().keep(0)})});
  }
  return accepts;
}

}  // namespace

AcceptSignals add_onehot_machine(Pipeline& pipeline, const Dfa& dfa, const MachineStyle& style) {
  const std::string& prefix = style.prefix;
  Circuit& circuit = pipeline.circuit();
  Section& section = pipeline.add_section(
      0, fmt::format("State machine: one-hot, {} states", dfa.state_count()),
      "Exactly one flip-flop is set. Beside each is a shortest input that leads to its state.");
  const IdVector<DfaStateId, EdgeTerms> entering = entering_terms(dfa);
  const std::map<Accept, EdgeTerms> accepting = style.accepts_from == AcceptsFrom::Edges
                                                    ? accepting_terms(dfa)
                                                    : std::map<Accept, EdgeTerms>();
  const DfaStateId fallback = most_entered(dfa);
  const AccessWords words(dfa);

  RegisterBank bank = pipeline.state_bank(0);
  IdVector<DfaStateId, std::string> names;
  IdVector<DfaStateId, Expr> current;
  for (const DfaStateId state : dfa.states()) {
    const StateLabel label =
        state_label(index_of(state), words.suffix(state, kShownExampleBytes), words.length(state));
    names.add(prefix + label.name);
    current.add(circuit.add_signal(names[state] + "_q", 1, label.comment));
    bank.registers.push_back({current[state].signal, {}, constant(state == Dfa::kInitial ? 1 : 0)});
  }
  const auto in_states = [&current](std::span<const DfaStateId> states) {
    std::vector<Expr> bits;
    for (const DfaStateId state : states) {
      bits.push_back(current[state]);
    }
    return any_of(std::move(bits));
  };

  AcceptSignals accepts;
  const std::size_t lanes = pipeline.decoder().lanes();
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    const LaneTerms terms(pipeline, lane, dfa.state_count(), in_states);
    terms.add_accepts(accepting, section, accepts);
    const std::string suffix = lane + 1 < lanes ? pipeline.decoder().lane_suffix(lane + 1) : "_d";
    IdVector<DfaStateId, Expr> next(dfa.state_count());
    std::vector<Expr> others;
    for (const DfaStateId state : dfa.states()) {
      if (state != fallback) {
        next[state] =
            circuit.add_wire(section, names[state] + suffix, terms.taken(entering[state]));
        others.push_back(next[state]);
      }
    }
    next[fallback] = circuit.add_wire(section, names[fallback] + suffix, !any_of(others));
    current = std::move(next);
  }
  if (style.accepts_from == AcceptsFrom::States) {
    accepts = accepts_from_states(pipeline, dfa, current, names);
  }
  for (const DfaStateId state : dfa.states()) {
    bank.registers[index_of(state)].next = std::move(current[state]);
  }
  section.banks.push_back(std::move(bank));
  return accepts;
}

}  // namespace fsmith::circuit
