#include "circuit/engines/dfa/edge_terms.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace fsmith::circuit {
namespace {

// Classes with the same sources share a term.
EdgeTerms by_class(const Dfa& dfa, std::span<const DfaEdge> edges) {
  std::map<ClassId, std::vector<DfaStateId>> sources;
  for (const DfaEdge& edge : edges) {
    sources[edge.symbols].push_back(edge.source);
  }
  std::map<std::vector<DfaStateId>, SymbolSet> symbols;
  for (auto& [id, states] : sources) {
    symbols[std::move(states)] |= dfa.classes.members(id);
  }
  EdgeTerms terms;
  for (const auto& [states, members] : symbols) {
    terms.push_back({states, members});
  }
  return terms;
}

// Sources with the same symbols share a term.
EdgeTerms by_source(const Dfa& dfa, std::span<const DfaEdge> edges) {
  std::map<SymbolSet, std::vector<DfaStateId>> sources;
  for (std::size_t i = 0; i < edges.size();) {
    const DfaStateId source = edges[i].source;
    SymbolSet symbols;
    for (; i < edges.size() && edges[i].source == source; ++i) {
      symbols |= dfa.classes.members(edges[i].symbols);
    }
    sources[symbols].push_back(source);
  }
  EdgeTerms terms;
  for (auto& [symbols, states] : sources) {
    terms.push_back({std::move(states), symbols});
  }
  return terms;
}

// In LUT inputs. A set that is not a class of the DFA may need a decoder of its own.
std::size_t cost_of(const Dfa& dfa, const EdgeTerms& terms) {
  constexpr std::size_t kTermCost = 2;
  constexpr std::size_t kDecoderCost = 6;
  std::size_t cost = 0;
  for (const EdgeTerm& term : terms) {
    const bool is_class =
        dfa.classes.members(dfa.classes.class_of(term.symbols.example())) == term.symbols;
    cost += std::min(term.sources.size(), dfa.state_count() - term.sources.size()) + kTermCost +
            (is_class ? 0 : kDecoderCost);
  }
  return cost;
}

}  // namespace

EdgeTerms gather(const Dfa& dfa, std::span<const DfaEdge> edges) {
  EdgeTerms first = by_class(dfa, edges);
  EdgeTerms second = by_source(dfa, edges);
  return cost_of(dfa, first) <= cost_of(dfa, second) ? std::move(first) : std::move(second);
}

std::map<Accept, EdgeTerms> accepting_terms(const Dfa& dfa) {
  std::map<Accept, std::vector<DfaEdge>> edges;
  for (const DfaStateId source : dfa.states()) {
    for (const ClassId id : dfa.classes.ids()) {
      for (const Accept& accept : dfa.accepts(dfa.next(source, id))) {
        edges[accept].push_back({source, id});
      }
    }
  }
  std::map<Accept, EdgeTerms> terms;
  for (const auto& [accept, list] : edges) {
    terms[accept] = gather(dfa, list);
  }
  return terms;
}

LaneTerms::LaneTerms(Pipeline& pipeline, std::size_t lane, std::size_t state_count,
                     StateTest in_states)
    : pipeline_(pipeline),
      lane_(lane),
      state_count_(state_count),
      in_states_(std::move(in_states)) {}

Expr LaneTerms::taken(const EdgeTerms& terms) const {
  std::vector<Expr> cases;
  for (const EdgeTerm& term : terms) {
    cases.push_back(in_any(term.sources) & pipeline_.is_in(lane_, term.symbols));
  }
  return any_of(std::move(cases));
}

void LaneTerms::add_accepts(const std::map<Accept, EdgeTerms>& accepting, Section& section,
                            AcceptSignals& accepts) const {
  for (const auto& [accept, terms] : accepting) {
    const std::size_t number = index_of(accept.pattern);
    const Expr wire = pipeline_.circuit().add_wire(
        section, fmt::format("p{}_ends{}", number, pipeline_.decoder().lane_suffix(lane_)),
        taken(terms));
    accepts.push_back({lane_, accept, pipeline_.logic().source(wire, 0)});
  }
}

// The machine is in exactly one state, so a large set is tested through the states outside it.
Expr LaneTerms::in_any(const std::vector<DfaStateId>& sources) const {
  if (sources.size() * 2 <= state_count_) {
    return in_states_(sources);
  }
  std::vector<DfaStateId> others;
  for (const DfaStateId state : IdRange<DfaStateId>(state_count_)) {
    if (!std::ranges::binary_search(sources, state)) {
      others.push_back(state);
    }
  }
  return !in_states_(others);
}

}  // namespace fsmith::circuit
