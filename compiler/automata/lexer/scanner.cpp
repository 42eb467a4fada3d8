#include "automata/lexer/scanner.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "automata/dfa/access_words.h"
#include "automata/dfa/determinize.h"
#include "automata/dfa/minimize.h"
#include "automata/lexer/token_language.h"

namespace fsmith::inline automata {
namespace {

// One NFA for all contexts, whose first byte says which. Rule 0 is a last pattern for any byte.
Nfa with_context_byte(const Nfa& nfa, const Lexer& lexer) {
  NfaBuilder builder = copy_without_starts(nfa);
  const NfaStateId root = builder.add_state();
  const NfaStateId any_entry = builder.add_state();
  const NfaStateId unmatched = builder.add_state();
  builder.add_start(root, StartKind::Anchored);
  builder.add_edge(any_entry, SymbolSet::all(), unmatched);
  builder.add_accept(unmatched, {static_cast<PatternId>(nfa.pattern_count())});
  for (const ConditionId id : lexer.conditions.ids()) {
    const StartCondition& condition = lexer.conditions[id];
    for (const bool in_line : {false, true}) {
      const SymbolSet number = SymbolSet::single(ScanContext{id, in_line}.number());
      builder.add_edge(root, number, in_line ? condition.in_line : condition.at_line_start);
      builder.add_edge(root, number, any_entry);
    }
  }
  return std::move(builder).build(nfa.pattern_count() + 1);
}

// The earliest rule wins, and none matches emptily. No later byte leads back to an entry, because
// only an entry's subset holds the start of rule 0.
void keep_winners(Dfa& dfa, std::size_t pattern_count) {
  AcceptSets winners;
  for (const DfaStateId state : dfa.states()) {
    if (!dfa.accepts(state).empty()) {
      const std::size_t rule =
          (index_of(dfa.accepts(state).front().pattern) + 1) % (pattern_count + 1);
      dfa.outputs[state] = winners.intern({{static_cast<PatternId>(rule)}});
    }
  }
  for (const ClassId id : dfa.classes.ids()) {
    dfa.outputs[dfa.next(Dfa::kInitial, id)] = AcceptSets::kEmpty;
  }
  dfa.accept_sets = std::move(winners);
}

bool is_dead(const Dfa& dfa, DfaStateId state) {
  for (const ClassId id : dfa.classes.ids()) {
    if (dfa.next(state, id) != state) {
      return false;
    }
  }
  return dfa.accepts(state).empty();
}

// Visits each edge into a state that is neither accepting nor dead, except those to an entry.
template <class Visit>
void for_each_open_edge(const Scanner& scanner, DfaStateId state, Visit visit) {
  for (const ClassId id : scanner.dfa.classes.ids()) {
    const DfaStateId target = scanner.dfa.next(state, id);
    if (state != Dfa::kInitial && target != scanner.dead && !scanner.rule(target)) {
      visit(scanner.dfa.classes.example(id), target);
    }
  }
}

}  // namespace

Scanner build_scanner(const Nfa& nfa, const Lexer& lexer, const DfaLimits& limits) {
  Dfa dfa = determinize(with_context_byte(nfa, lexer), limits);
  keep_winners(dfa, nfa.pattern_count());
  Scanner scanner{.dfa = minimize(dfa), .unminimized_states = dfa.state_count()};
  for (const DfaStateId state : scanner.dfa.states()) {
    scanner.dead = is_dead(scanner.dfa, state) ? state : scanner.dead;
  }
  return scanner;
}

// The longest path through open states, in topological order. A frame can end anywhere, so each of
// them can fail. States that the order never reaches lie on or behind a cycle.
BackupNeed backup_need(const Scanner& scanner) {
  const Dfa& dfa = scanner.dfa;
  IdVector<DfaStateId, std::size_t> unvisited_edges(dfa.state_count());
  for (const DfaStateId state : dfa.states()) {
    for_each_open_edge(scanner, state,
                       [&](Symbol, DfaStateId target) { ++unvisited_edges[target]; });
  }
  std::vector<DfaStateId> order;
  for (const DfaStateId state : dfa.states()) {
    if (unvisited_edges[state] == 0) {
      order.push_back(state);
    }
  }
  struct Longest {
    std::size_t length = 0;
    DfaStateId from{};
    Symbol symbol = 0;
  };
  IdVector<DfaStateId, Longest> longest(dfa.state_count());
  for (std::size_t done = 0; done < order.size(); ++done) {
    const DfaStateId state = order[done];
    for_each_open_edge(scanner, state, [&](Symbol symbol, DfaStateId target) {
      if (longest[state].length >= longest[target].length) {
        longest[target] = {longest[state].length + 1, state, symbol};
      }
      if (--unvisited_edges[target] == 0) {
        order.push_back(target);
      }
    });
  }

  const AccessWords words(dfa);
  const auto token_bytes = [&](DfaStateId state) {
    return words.suffix(state, std::max<std::size_t>(words.length(state), 1) - 1);
  };
  if (order.size() < dfa.state_count()) {
    const auto first =
        std::ranges::find_if(unvisited_edges, [](std::size_t left) { return left > 0; });
    return {std::nullopt, token_bytes(static_cast<DfaStateId>(first - unvisited_edges.begin()))};
  }
  DfaStateId state = std::ranges::max(order, {}, [&](DfaStateId id) { return longest[id].length; });
  std::string tail(longest[state].length, '\0');
  for (auto byte = tail.rbegin(); byte != tail.rend(); ++byte) {
    *byte = static_cast<char>(longest[state].symbol);
    state = longest[state].from;
  }
  return {tail.size(), token_bytes(state) + tail};
}

}  // namespace fsmith::inline automata
