#include "harness/nfa_simulation.h"

#include <cctype>
#include <set>
#include <vector>

namespace fsmith::test {
namespace {

using States = std::set<NfaStateId>;

bool is_word(char byte) {
  return std::isalnum(static_cast<unsigned char>(byte)) != 0 || byte == '_';
}

bool holds(Assertion assertion, std::string_view before, std::string_view after) {
  const bool word_before = !before.empty() && is_word(before.back());
  const bool word_after = !after.empty() && is_word(after.front());
  switch (assertion) {
    case Assertion::FrameStart:
      return before.empty();
    case Assertion::LineStart:
      return before.empty() || (before.ends_with('\n') && !after.empty());
    case Assertion::FrameEnd:
      return after.empty();
    case Assertion::FrameEndOrFinalNewline:
      return after.empty() || after == "\n";
    case Assertion::LineEnd:
      return after.empty() || after.starts_with('\n');
    case Assertion::WordBoundary:
      return word_before != word_after;
    case Assertion::NotWordBoundary:
      return word_before == word_after;
    case Assertion::None:
      break;
  }
  return true;
}

void close(const Nfa& nfa, States& states, std::string_view before, std::string_view after) {
  std::vector<NfaStateId> pending(states.begin(), states.end());
  while (!pending.empty()) {
    const NfaStateId state = pending.back();
    pending.pop_back();
    for (const EmptyEdge& edge : nfa.empty_edges(state)) {
      if (holds(edge.assertion, before, after) && states.insert(edge.target).second) {
        pending.push_back(edge.target);
      }
    }
  }
}

States step(const Nfa& nfa, const States& states, char byte) {
  States next;
  for (const NfaStateId state : states) {
    for (const Edge& edge : nfa.edges(state)) {
      if (nfa.symbols(edge).contains(static_cast<Symbol>(byte))) {
        next.insert(edge.target);
      }
    }
  }
  return next;
}

std::set<PatternId> accepted(const Nfa& nfa, const States& states, std::string_view after) {
  std::set<PatternId> patterns;
  for (const NfaStateId state : states) {
    for (const Accept& accept : nfa.accepts(state)) {
      if (accept.before.contains(follower_of(after))) {
        patterns.insert(accept.pattern);
      }
    }
  }
  return patterns;
}

}  // namespace

FrameResult simulate_nfa(const Nfa& nfa, Mode mode, std::string_view frame) {
  FrameResult result;
  std::set<PatternId> matched;
  States states;
  for (std::size_t offset = 0; offset <= frame.size(); ++offset) {
    if (offset > 0) {
      states = step(nfa, states, frame[offset - 1]);
    }
    for (const Start& start : nfa.starts()) {
      if (offset == 0 || start.kind == StartKind::Floating) {
        states.insert(start.state);
      }
    }
    const std::string_view after = frame.substr(offset);
    close(nfa, states, frame.substr(0, offset), after);
    for (const PatternId pattern : accepted(nfa, states, after)) {
      if (offset > 0) {
        result.ends.push_back({offset, pattern});
      }
      if (mode == Mode::Search || after.empty()) {
        matched.insert(pattern);
      }
    }
  }
  result.matched.assign(matched.begin(), matched.end());
  return result;
}

}  // namespace fsmith::test
