#include "automata/nfa/nfa.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "support/limits.h"

namespace fsmith::inline automata {

SymbolSet Nfa::used_symbols() const {
  SymbolSet used;
  for (const SymbolSet& label : labels_) {
    used |= label;
  }
  return used;
}

NfaTooLarge::NfaTooLarge(std::string message, std::optional<PatternId> culprit)
    : Error(ExitStatus::LimitPassed, std::move(message),
            "lower the repeat counts, or split the source into smaller ones"),
      culprit_(culprit) {}

NfaBuilder NfaBuilder::with_states_of(const Nfa& nfa) {
  NfaBuilder builder;
  builder.nfa_.owners_ = nfa.owners_;
  builder.nfa_.starts_ = nfa.starts_;
  return builder;
}

NfaStateId NfaBuilder::add_state(std::optional<PatternId> owner) {
  if (state_count() >= kMaxNfaStates) {
    throw NfaTooLarge(fmt::format("the NFA passes the limit of {} states", kMaxNfaStates), owner);
  }
  return nfa_.owners_.add(owner);
}

void NfaBuilder::add_start(NfaStateId state, StartKind kind) {
  nfa_.starts_.push_back({state, kind});
}

void NfaBuilder::add_edge(NfaStateId from, const SymbolSet& symbols, NfaStateId to) {
  if (symbols.empty()) {
    return;
  }
  check_edge_limit(from);
  const auto [entry, is_new] = label_ids_.try_emplace(symbols);
  if (is_new) {
    entry->second = nfa_.labels_.add(symbols);
  }
  edges_.emplace_back(from, Edge{entry->second, to});
}

void NfaBuilder::add_empty_edge(NfaStateId from, NfaStateId to, Assertion assertion) {
  check_edge_limit(from);
  empty_edges_.emplace_back(from, EmptyEdge{to, assertion});
}

void NfaBuilder::add_accept(NfaStateId state, Accept accept) {
  if (!accept.before.empty()) {
    accepts_.emplace_back(state, accept);
    nfa_.lookahead_ = std::max(nfa_.lookahead_, accept.before.lookahead());
  }
}

void NfaBuilder::add_edges_of(const Nfa& nfa, const SymbolSet& symbols) {
  for (const NfaStateId state : nfa.states()) {
    for (const Edge& edge : nfa.edges(state)) {
      add_edge(state, nfa.symbols(edge) & symbols, edge.target);
    }
    for (const EmptyEdge& edge : nfa.empty_edges(state)) {
      add_empty_edge(state, edge.target, edge.assertion);
    }
  }
}

Nfa NfaBuilder::build(std::size_t pattern_count) && {
  nfa_.pattern_count_ = pattern_count;
  nfa_.edges_ = {state_count(), edges_};
  nfa_.empty_edges_ = {state_count(), empty_edges_};
  nfa_.accepts_ = {state_count(), accepts_};
  return std::move(nfa_);
}

void NfaBuilder::check_edge_limit(NfaStateId from) const {
  if (edges_.size() + empty_edges_.size() >= kMaxNfaEdges) {
    throw NfaTooLarge(fmt::format("the NFA passes the limit of {} moves", kMaxNfaEdges),
                      nfa_.owner(from));
  }
}

}  // namespace fsmith::inline automata
