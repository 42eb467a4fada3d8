// The transition tables of the NFA, the DFA and the minimal DFA.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "automata/nfa/empty_edges.h"
#include "explain/sections/sections.h"
#include "support/escape.h"

namespace fsmith::explain {
namespace {

constexpr std::size_t kLeastColumnsShown = 16;

// What a table says of one state.
struct StateRow {
  bool is_start = false;
  std::span<const Accept> accepts;
  std::string name;
  std::function<std::string(const SymbolColumn&)> target;
  std::string remark;
};

std::string marks(const StateRow& row) {
  return std::string(row.is_start ? "→" : "") + (row.accepts.empty() ? "" : "*");
}

// The remarks get a last column if they have a heading.
void add_transition_table(Document::Section& section, const Notation& notation,
                          std::size_t state_count, const std::string& remark_heading,
                          const std::function<StateRow(std::size_t)>& describe) {
  const std::span<const SymbolColumn> all = notation.columns();
  const std::size_t most_columns = std::max(kLeastColumnsShown, notation.max_rows() / 4);
  const std::span<const SymbolColumn> columns = all.first(std::min(all.size(), most_columns));
  const auto cells = [&](std::string mark, const StateRow& state, std::string accepts) {
    Document::Row row{std::move(mark), state.name};
    for (const SymbolColumn& column : columns) {
      row.push_back(state.target(column));
    }
    if (!remark_heading.empty()) {
      row.push_back(state.remark);
    }
    if (notation.spells_accepts()) {
      row.push_back(std::move(accepts));
    }
    return row;
  };
  const StateRow headings{
      .name = "state", .target = &SymbolColumn::label, .remark = remark_heading};
  notation.add_table(section, cells("", headings, "accepts"), state_count, [&](std::size_t i) {
    const StateRow state = describe(i);
    return cells(marks(state), state, notation.accepts(state.accepts));
  });
  if (columns.size() < all.size()) {
    section.blocks.emplace_back(
        fmt::format("Cut short: these are the first {} of {} columns. --max-rows shows more.",
                    columns.size(), all.size()));
  }
}

NfaStates empty_edge_targets(const Nfa& nfa, NfaStateId state) {
  std::set<NfaStateId> targets;
  for (const EmptyEdge& edge : nfa.empty_edges(state)) {
    targets.insert(edge.target);
  }
  return {targets.begin(), targets.end()};
}

void add_patterns(Document::Section& section, const Notation& notation) {
  const auto& patterns = notation.source().patterns;
  notation.add_table(section, {"pattern", "text"}, patterns.size(), [&](std::size_t i) {
    const formats::PatternInfo& pattern = patterns[static_cast<PatternId>(i)];
    return Document::Row{std::to_string(i), printable(pattern.name.value_or(pattern.text)) +
                                                (pattern.skipped ? " (skipped)" : "")};
  });
}

}  // namespace

Document::Section nfa_section(const Notation& notation) {
  const Nfa& nfa = notation.source().nfa;
  Document::Section section{.id = "nfa", .title = "The NFA"};
  section.blocks.emplace_back(
      fmt::format("It has {}. → marks a start state, and * an accepting one.",
                  counted(nfa.state_count(), "state")));
  if (notation.source().patterns.size() > 1 && !notation.source().lexer) {
    add_patterns(section, notation);
  }
  const NfaStates starts = start_states(nfa);
  const auto describe = [&](std::size_t i) {
    const auto state = static_cast<NfaStateId>(i);
    const auto target = [&, state](const SymbolColumn& column) {
      return notation.set(targets_on(nfa, {&state, 1}, column.example));
    };
    return StateRow{std::ranges::binary_search(starts, state), nfa.accepts(state),
                    notation.nfa_state(state), target,
                    notation.set(empty_edge_targets(nfa, state))};
  };
  add_transition_table(section, notation, nfa.state_count(), nfa.has_empty_edges() ? "ε" : "",
                       describe);
  return section;
}

Document::Section closures_section(const Notation& notation) {
  const Nfa& nfa = notation.source().nfa;
  Document::Section section{.id = "closures", .title = "ε-closures"};
  section.blocks.emplace_back(
      "A state's closure holds the state and all that it reaches by empty moves alone.");
  StateSet scratch(nfa.state_count());
  notation.add_table(section, {"state", "closure"}, nfa.state_count(), [&](std::size_t i) {
    const auto state = static_cast<NfaStateId>(i);
    const std::span<const NfaStateId> closure = closure_of(nfa, state, scratch);
    NfaStates members(closure.begin(), closure.end());
    std::ranges::sort(members);
    return Document::Row{notation.nfa_state(state), notation.set(members)};
  });
  return section;
}

Document::Section dfa_section(const Notation& notation) {
  const Construction& construction = notation.construction();
  const Dfa& dfa = construction.dfa;
  Document::Section section{.id = "dfa", .title = "The DFA"};
  section.blocks.emplace_back(
      fmt::format("It has {}. A state accepts if its set holds an accepting state of the NFA.",
                  counted(dfa.state_count(), "state")));
  const auto describe = [&](std::size_t i) {
    const auto state = static_cast<DfaStateId>(i);
    const auto target = [&, state](const SymbolColumn& column) {
      return notation.dfa_state(dfa.next(state, column.id));
    };
    return StateRow{state == Dfa::kInitial, dfa.accepts(state), notation.dfa_state(state), target,
                    notation.set(construction.members(state))};
  };
  const bool is_named_by_set = notation.naming() == StateNaming::Sets;
  add_transition_table(section, notation, dfa.state_count(), is_named_by_set ? "" : "set",
                       describe);
  return section;
}

Document::Section minimal_section(const Notation& notation) {
  const Construction& construction = notation.construction();
  const Dfa& minimal = construction.minimal;
  IdVector<DfaStateId, std::vector<DfaStateId>> blocks(minimal.state_count());
  for (const DfaStateId state : construction.dfa.states()) {
    blocks[construction.merged_into[state]].push_back(state);
  }

  Document::Section section{.id = "minimal", .title = "The minimal DFA"};
  section.blocks.emplace_back(
      fmt::format("It has {}, one for each final block.", counted(minimal.state_count(), "state")));
  const auto describe = [&](std::size_t i) {
    const auto state = static_cast<DfaStateId>(i);
    const auto target = [&, state](const SymbolColumn& column) {
      return Notation::minimal_state(minimal.next(state, column.id));
    };
    const auto member = [&](std::size_t k) { return notation.dfa_state(blocks[state][k]); };
    return StateRow{state == Dfa::kInitial, minimal.accepts(state), Notation::minimal_state(state),
                    target, notation.listed(blocks[state].size(), member, " ")};
  };
  add_transition_table(section, notation, minimal.state_count(), "stands for", describe);
  return section;
}

}  // namespace fsmith::explain
