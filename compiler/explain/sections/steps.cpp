// Each step of the subset construction, with its union worked out.
#include <fmt/core.h>

#include "explain/sections/sections.h"

namespace fsmith::explain {
namespace {

// As in "{q0,q1} ∪ ∅ = {q0,q1}", with a term for each member.
std::string worked_union(const Notation& notation, const NfaStates& members, Symbol symbol) {
  const Nfa& nfa = notation.source().nfa;
  std::string result = notation.set(targets_on(nfa, members, symbol));
  if (members.size() < 2) {
    return result;
  }
  const auto term = [&](std::size_t i) {
    return notation.set(targets_on(nfa, {&members[i], 1}, symbol));
  };
  return notation.listed(members.size(), term, " ∪ ") + " = " + result;
}

std::string introduction(const Notation& notation, bool closes) {
  const Construction& construction = notation.construction();
  const std::string initial = notation.set(construction.members(Dfa::kInitial));
  std::string text = "Each state of the DFA is a set of NFA states. The first is ";
  if (notation.naming() != StateNaming::Sets) {
    text += notation.dfa_state(Dfa::kInitial) + " = ";
  }
  text += initial + (closes ? ", the closure of the start states." : ", the set of start states.");
  text += " A step takes a set and a symbol, and joins the moves of the set's members, in order.";
  if (closes) {
    text += " It then takes the closure of that union.";
  }
  if (!construction.floating.empty()) {
    text += fmt::format(" A match may begin at any symbol, so every set also gets {}.",
                        notation.set(construction.floating));
  }
  return text + " A set not seen before is a new state, and gets steps of its own.";
}

}  // namespace

Document::Section steps_section(const Notation& notation) {
  const Construction& construction = notation.construction();
  const std::vector<SymbolColumn>& columns = notation.columns();
  const bool closes = notation.source().nfa.has_empty_edges();
  const bool spells_sets = notation.naming() != StateNaming::Sets;
  const auto name_and_set = [&](DfaStateId state) {
    const std::string name = notation.dfa_state(state);
    return spells_sets ? name + " = " + notation.set(construction.members(state)) : name;
  };

  std::size_t known_states = 1;
  const auto step = [&](std::size_t i) {
    const auto from = static_cast<DfaStateId>(i / columns.size());
    const SymbolColumn& column = columns[i % columns.size()];
    const DfaStateId to = construction.dfa.next(from, column.id);
    const bool is_new = index_of(to) == known_states;
    known_states += is_new ? 1 : 0;
    const NfaStates members = construction.members(from);
    return Document::Row{std::to_string(i + 1), name_and_set(from),
                         column.label,          worked_union(notation, members, column.example),
                         name_and_set(to),      is_new ? "new" : ""};
  };

  Document::Section section{.id = "steps", .title = "The subset construction"};
  section.blocks.emplace_back(introduction(notation, closes));
  notation.add_table(section,
                     {"step", "from", "on", "union of moves", closes ? "closure" : "to", ""},
                     construction.dfa.state_count() * columns.size(), step);
  return section;
}

}  // namespace fsmith::explain
