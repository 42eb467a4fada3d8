#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "formats/common/error_list.h"
#include "formats/load.h"
#include "support/escape.h"

namespace fsmith::formats {
namespace {

using StateMarks = IdVector<NfaStateId, bool>;

template <class Visit>
void for_each_successor(const Source& source, NfaStateId state, Visit visit) {
  for (const Edge& edge : source.nfa.edges(state)) {
    if (!source.alphabet.is_declared() ||
        !(source.nfa.symbols(edge) & source.alphabet.symbols()).empty()) {
      visit(edge.target);
    }
  }
  for (const EmptyEdge& edge : source.nfa.empty_edges(state)) {
    visit(edge.target);
  }
}

StateMarks reachable_states(const Source& source) {
  StateMarks is_reached(source.nfa.state_count(), false);
  std::vector<NfaStateId> pending;
  const auto reach = [&](NfaStateId state) {
    if (!is_reached[state]) {
      is_reached[state] = true;
      pending.push_back(state);
    }
  };
  std::ranges::for_each(source.nfa.starts(), reach, &Start::state);
  while (!pending.empty()) {
    const NfaStateId state = pending.back();
    pending.pop_back();
    for_each_successor(source, state, reach);
  }
  return is_reached;
}

IdVector<PatternId, bool> matching_patterns(const Source& source, const StateMarks& is_reached) {
  const Followers counted = source.mode == Mode::Full ? Followers{Follower::End} : Followers::any();
  IdVector<PatternId, bool> matches(source.patterns.size(), false);
  for (const NfaStateId state : source.nfa.states()) {
    for (const Accept& accept : source.nfa.accepts(state)) {
      if (is_reached[state] && !(accept.before & counted).empty()) {
        matches[accept.pattern] = true;
      }
    }
  }
  return matches;
}

// A slip in a name splits a state in two: one that nothing leaves, and one that nothing enters.
std::string broken_path_hint(const Source& source, const StateMarks& is_reached) {
  StateMarks is_entered = is_reached;
  std::optional<NfaStateId> dead_end;
  for (const NfaStateId state : source.nfa.states()) {
    bool has_edge = false;
    for_each_successor(source, state, [&](NfaStateId target) {
      has_edge = true;
      is_entered[target] = is_entered[target] || target != state;
    });
    if (!dead_end && is_reached[state] && !has_edge && source.nfa.accepts(state).empty()) {
      dead_end = state;
    }
  }
  std::string hint = "check the start state, the accepting states and the spelling of their names";
  for (const NfaStateId state : source.nfa.states()) {
    if (!is_entered[state]) {
      hint += fmt::format("; no move leads to '{}'", printable(source.state_name(state)));
      break;
    }
  }
  if (dead_end) {
    hint += fmt::format("; no move leaves '{}'", printable(source.state_name(*dead_end)));
  }
  return hint;
}

// A reader that finds no accepting state says so itself, with how its format marks one.
bool reader_has_warned(const Diagnostics& diagnostics, const std::string& file) {
  return std::ranges::any_of(diagnostics.all(), [&](const Diagnostic& earlier) {
    return earlier.message.ends_with("so it matches nothing") && earlier.where &&
           earlier.where->file == file;
  });
}

}  // namespace

void warn_of_useless_patterns(const Source& source, const Location& start,
                              Diagnostics& diagnostics) {
  if (source.lexer || reader_has_warned(diagnostics, start.file)) {
    return;
  }
  const StateMarks is_reached = reachable_states(source);
  const IdVector<PatternId, bool> matches = matching_patterns(source, is_reached);
  std::vector<PatternId> useless;
  for (const PatternId id : source.patterns.ids()) {
    if (!matches[id] && !source.patterns[id].skipped) {
      useless.push_back(id);
    }
  }
  if (useless.empty()) {
    return;
  }
  const bool is_automaton = !source.state_names.empty();
  const std::string hint =
      is_automaton ? broken_path_hint(source, is_reached)
                   : R"(look for a ^, $ or \b that cannot hold where it stands, or a class with )"
                     R"(nothing in it; write \^ and \$ for the characters)";
  const std::size_t shown = std::min<std::size_t>(useless.size(), ErrorList::kCap);
  for (const PatternId id : std::span(useless).first(shown)) {
    const std::string subject = is_automaton && source.patterns.size() == 1
                                    ? "the automaton"
                                    : fmt::format("pattern {}", index_of(id));
    diagnostics.warn(
        fmt::format("{} can never match{}", subject,
                    is_automaton ? ": no accepting state can be reached from a start" : ""),
        hint, source.patterns[id].where.value_or(start));
  }
  if (shown < useless.size()) {
    diagnostics.note(fmt::format("{} more can never match", useless.size() - shown));
  }
}

}  // namespace fsmith::formats
