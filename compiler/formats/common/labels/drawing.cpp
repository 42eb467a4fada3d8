#include "formats/common/labels/drawing.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_set>

#include "formats/common/byte_classes.h"
#include "formats/common/labels/named_states.h"
#include "formats/common/plain_text.h"
#include "support/escape.h"

namespace fsmith::formats {
namespace {

Alphabet used_alphabet(const Drawing& drawing, const SourceText& text) {
  SymbolSet bytes;
  std::set<std::string> names;
  for (const DrawnEdge& edge : drawing.edges) {
    bytes |= edge.label.bytes;
    names.insert(edge.label.names.begin(), edge.label.names.end());
  }
  if (names.empty() && (bytes.empty() || bytes == SymbolSet::all())) {
    return {};
  }
  for (const Symbol byte : bytes.symbols()) {
    names.emplace(1, static_cast<char>(byte));
  }
  if (names.size() > kSymbolCount) {
    throw too_many_symbols("give one name to symbols that always move alike", place_at(text, 0));
  }
  return Alphabet({names.begin(), names.end()});
}

SymbolSet symbols_of(const DrawnLabel& label, const Alphabet& alphabet) {
  if (label.has_every_symbol) {
    return alphabet.symbols();
  }
  if (!alphabet.is_named()) {
    return label.bytes;
  }
  SymbolSet symbols;
  const auto insert = [&](const std::string& name) {
    if (const std::optional<Symbol> symbol = alphabet.find(name)) {
      symbols.insert(*symbol);
    }
  };
  std::ranges::for_each(label.names, insert);
  std::ranges::for_each(byte_names(label.bytes), insert);
  return symbols;
}

IdVector<NfaStateId, std::string> distinct_names(const Drawing& drawing) {
  std::map<std::string_view, std::size_t> uses;
  for (const DrawnState& state : drawing.states) {
    ++uses[state.name];
  }
  IdVector<NfaStateId, std::string> names;
  std::unordered_set<std::string> taken;
  for (const DrawnState& state : drawing.states) {
    const bool is_own = !without_blanks(state.name).empty() && uses[state.name] == 1;
    std::string name = is_own ? state.name : state.key;
    while (name.empty() || (!is_own && uses.contains(name)) || !taken.insert(name).second) {
      name += fmt::format("_{}", names.size());
    }
    names.add(std::move(name));
  }
  return names;
}

std::vector<NfaStateId> starts_of(const Drawing& drawing, const Source& source,
                                  const ReadOptions& options) {
  std::vector<NfaStateId> marked;
  StatesByName states;
  for (const NfaStateId state : drawing.states.ids()) {
    // A name that is shown goes before another state's key.
    states[source.state_names[state]] = state;
    states.emplace(drawing.states[state].key, state);
    if (drawing.states[state].is_start) {
      marked.push_back(state);
    }
  }
  return chosen_starts(std::move(marked), states, options);
}

// For a hint: the first state that edges leave and none enters, or else the first that one leaves.
NfaStateId likely_start(const Drawing& drawing) {
  std::vector<bool> is_entered(drawing.states.size());
  for (const DrawnEdge& edge : drawing.edges) {
    if (edge.from != edge.to) {
      is_entered[index_of(edge.to)] = true;
    }
  }
  for (const DrawnEdge& edge : drawing.edges) {
    if (!is_entered[index_of(edge.from)]) {
      return edge.from;
    }
  }
  return drawing.edges.empty() ? NfaStateId{0} : drawing.edges.front().from;
}

Nfa nfa_of(const Drawing& drawing, const Source& source, const std::vector<NfaStateId>& starts) {
  NfaBuilder builder;
  for (const DrawnState& drawn : drawing.states) {
    const NfaStateId state = builder.add_state(PatternId{0});
    if (drawn.accepts) {
      builder.add_accept(state, {});
    }
  }
  for (const NfaStateId state : starts) {
    builder.add_start(state, start_kind_of(source.mode));
  }
  for (const DrawnEdge& edge : drawing.edges) {
    builder.add_edge(edge.from, symbols_of(edge.label, source.alphabet), edge.to);
    if (edge.label.has_empty_edge) {
      builder.add_empty_edge(edge.from, edge.to);
    }
  }
  return std::move(builder).build(1);
}

}  // namespace

Source source_of(const Drawing& drawing, const SourceText& text, const ReadOptions& options,
                 Diagnostics& diagnostics) {
  if (drawing.states.empty()) {
    throw Error(ExitStatus::BadInput, "the automaton has no states", "draw at least a start state",
                place_at(text, 0));
  }
  Source source = automaton_source(text, options);
  source.alphabet = drawing.alphabet ? *drawing.alphabet : used_alphabet(drawing, text);
  source.state_names = distinct_names(drawing);
  const std::vector<NfaStateId> starts = starts_of(drawing, source, options);
  if (starts.empty()) {
    throw Error(ExitStatus::BadInput, "no start state is marked",
                fmt::format("name one, as in --start {}, or {}",
                            printable(shell_word(source.state_names[likely_start(drawing)])),
                            drawing.how_to_start),
                place_at(text, 0));
  }
  if (!drawing.has_outputs && std::ranges::none_of(drawing.states, &DrawnState::accepts)) {
    diagnostics.warn("the automaton has no accepting state, so it matches nothing",
                     std::string(drawing.how_to_accept), place_at(text, 0));
  }
  source.nfa = nfa_of(drawing, source, starts);
  return source;
}

}  // namespace fsmith::formats
