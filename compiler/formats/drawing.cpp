#include "formats/drawing.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "formats/named_states.h"
#include "regex/pattern_error.h"
#include "support/escape.h"

namespace fsmith {
namespace {

constexpr std::size_t kMostLabelWarnings = 20;

Alphabet used_alphabet(const Drawing& drawing, const SourceText& text) {
  SymbolSet bytes;
  std::set<std::string> names;
  for (const DrawnMove& move : drawing.moves) {
    bytes |= move.label.bytes;
    names.insert(move.label.names.begin(), move.label.names.end());
  }
  if (names.empty() && (bytes.empty() || bytes == SymbolSet::all())) {
    return {};
  }
  for (const Symbol byte : bytes.symbols()) {
    names.emplace(1, static_cast<char>(byte));
  }
  if (names.size() > kSymbolCount) {
    throw Error(ExitStatus::LimitPassed,
                fmt::format("the alphabet passes the limit of {} symbols", kSymbolCount),
                "give one name to symbols that always move alike", place_at(text, 0));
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
  for (const Symbol byte : label.bytes.symbols()) {
    insert(std::string(1, static_cast<char>(byte)));
  }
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
  for (const DrawnMove& move : drawing.moves) {
    builder.add_edge(move.from, symbols_of(move.label, source.alphabet), move.to);
    if (move.label.has_empty_move) {
      builder.add_empty_move(move.from, move.to);
    }
  }
  return std::move(builder).build(1);
}

}  // namespace

void DrawnLabel::add(std::string_view symbol) {
  if (symbol.size() == 1) {
    bytes |= SymbolSet::of(symbol);
  } else {
    names.emplace_back(symbol);
  }
}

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
    throw Error(
        ExitStatus::BadInput, "no start state is marked",
        fmt::format("name one, as in --start {}, or {}",
                    printable(shell_word(source.state_names[NfaStateId{0}])), drawing.how_to_start),
        place_at(text, 0));
  }
  if (std::ranges::none_of(drawing.states, &DrawnState::accepts)) {
    diagnostics.warn("the automaton has no accepting state, so it matches nothing",
                     std::string(drawing.how_to_accept), place_at(text, 0));
  }
  source.nfa = nfa_of(drawing, source, starts);
  return source;
}

Location place_at(const SourceText& text, std::size_t offset) {
  SourceLine found;
  std::size_t column = 0;
  for (SourceLine line; text.next_line(line);) {
    const auto begin = static_cast<std::size_t>(line.text.data() - text.text().data());
    if (begin > offset) {
      break;
    }
    found = line;
    column = std::min(offset - begin, line.text.size());
  }
  return found.number == 0 ? Location{text.name()} : text.locate(found, column);
}

void LabelWarnings::add(std::string_view label, std::string_view remark, std::string hint,
                        const std::function<Location()>& place) {
  if (labels_.size() > kMostLabelWarnings || !labels_.emplace(label).second) {
    return;
  }
  if (labels_.size() > kMostLabelWarnings) {
    diagnostics_.note("more labels are doubtful than are shown");
    return;
  }
  diagnostics_.warn(fmt::format("the label '{}' {}", printable(label), remark), std::move(hint),
                    place());
}

std::optional<SymbolSet> bracketed_class(std::string_view text) {
  if (!text.starts_with('[') || !text.ends_with(']')) {
    return std::nullopt;
  }
  try {
    const Regex regex = parse_pcre(text);
    const Node& root = regex.tree[regex.root];
    return root.kind == NodeKind::Symbols ? std::optional(root.symbols) : std::nullopt;
  } catch (const PatternError&) {
    return std::nullopt;
  }
}

std::optional<SymbolSet> typed_range(std::string_view text) {
  if (text.size() < 3) {
    return std::nullopt;
  }
  const std::string_view middle = text.substr(1, text.size() - 2);
  const auto first = static_cast<Symbol>(text.front());
  const auto last = static_cast<Symbol>(text.back());
  const SymbolSet range = SymbolSet::range(first, last);
  const bool is_range =
      (middle == "-" || middle == "..") && first < last && SymbolSet::word().contains(range);
  return is_range ? std::optional(range) : std::nullopt;
}

std::string_view without_blanks(std::string_view text) {
  constexpr std::string_view kBlanks = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  return text.substr(0, text.find_last_not_of(kBlanks) + 1);
}

Nfa as_nfa(const Dfa& dfa, std::size_t pattern_count) {
  NfaBuilder builder;
  for (const DfaStateId state : dfa.states()) {
    const NfaStateId added = builder.add_state();
    for (const Accept& accept : dfa.accepts(state)) {
      builder.add_accept(added, accept);
    }
  }
  for (const DfaStateId state : dfa.states()) {
    for (const ClassId id : dfa.classes.ids()) {
      builder.add_edge(static_cast<NfaStateId>(state), dfa.classes.members(id),
                       static_cast<NfaStateId>(dfa.next(state, id)));
    }
  }
  builder.add_start(static_cast<NfaStateId>(Dfa::kInitial), StartKind::Anchored);
  return std::move(builder).build(pattern_count);
}

std::map<NfaStateId, DrawnLabel> arrows_from(const Nfa& nfa, NfaStateId state) {
  std::map<NfaStateId, DrawnLabel> arrows;
  for (const Edge& edge : nfa.edges(state)) {
    arrows[edge.target].bytes |= nfa.symbols(edge);
  }
  for (const EmptyMove& move : nfa.empty_moves(state)) {
    arrows[move.target].has_empty_move = true;
  }
  return arrows;
}

IdVector<NfaStateId, bool> drawn_states(const Nfa& nfa, bool dead_state) {
  IdVector<NfaStateId, bool> drawn;
  for (const NfaStateId state : nfa.states()) {
    const auto leaves = [&](const auto& move) { return move.target != state; };
    drawn.add(dead_state || !nfa.accepts(state).empty() ||
              std::ranges::any_of(nfa.edges(state), leaves) ||
              std::ranges::any_of(nfa.empty_moves(state), leaves));
  }
  for (const Start& start : nfa.starts()) {
    drawn[start.state] = true;
  }
  return drawn;
}

std::string drawn_name(const Source& source, NfaStateId state) {
  return index_of(state) < source.state_names.size() ? source.state_names[state]
                                                     : fmt::format("q{}", index_of(state));
}

}  // namespace fsmith
