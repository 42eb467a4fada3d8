#include "automata/nfa/assertions.h"

#include <array>
#include <unordered_map>
#include <utility>

#include "automata/reachability.h"

namespace fsmith::inline automata {
namespace {

// What comes before a position. `Unknown` is for states that no assertion will ask.
enum class Previous : std::uint8_t { Unknown, Start, Newline, WordByte, OtherByte };

constexpr std::array kByteKinds{Previous::Newline, Previous::WordByte, Previous::OtherByte};

SymbolSet bytes_of(Previous kind) {
  const SymbolSet newline = SymbolSet::single('\n');
  if (kind == Previous::Newline) {
    return newline;
  }
  return kind == Previous::WordByte ? SymbolSet::word() : ~(SymbolSet::word() | newline);
}

// The followers with which `assertion` holds.
Followers satisfying(Assertion assertion, Previous previous) {
  using enum Follower;
  const Followers boundary =
      previous == Previous::WordByte ? ~Followers{WordByte} : Followers{WordByte};
  const Followers at_start = previous == Previous::Start ? Followers::any() : Followers();
  switch (assertion) {
    case Assertion::FrameStart:
      return at_start;
    case Assertion::LineStart:
      // As in PCRE2, no line starts after a newline that ends the frame.
      return previous == Previous::Newline ? ~Followers{End} : at_start;
    case Assertion::FrameEnd:
      return {End};
    case Assertion::FrameEndOrFinalNewline:
      return {End, FinalNewline};
    case Assertion::LineEnd:
      return {End, FinalNewline, InnerNewline};
    case Assertion::WordBoundary:
      return boundary;
    case Assertion::NotWordBoundary:
      return ~boundary;
    case Assertion::None:
      break;
  }
  return Followers::any();
}

// The followers that remain allowed once a byte of `kind` is read where `allowed` were.
Followers allowed_after(Followers allowed, Previous kind) {
  using enum Follower;
  if (kind == Previous::Newline) {
    return allowed.after_newline();
  }
  const Follower read = kind == Previous::WordByte ? WordByte : OtherByte;
  return allowed.contains(read) ? Followers::any() : Followers();
}

bool looks_back(Assertion assertion) {
  return assertion == Assertion::FrameStart || assertion == Assertion::LineStart ||
         assertion == Assertion::WordBoundary || assertion == Assertion::NotWordBoundary;
}

// The states from which empty edges lead to an assertion that `wanted` accepts.
template <class Predicate>
IdVector<NfaStateId, bool> states_that_reach(const Nfa& nfa, Predicate wanted) {
  Rows<NfaStateId, NfaStateId>::Entries reversed;
  std::vector<NfaStateId> pending;
  for (const NfaStateId state : nfa.states()) {
    for (const EmptyEdge& edge : nfa.empty_edges(state)) {
      reversed.emplace_back(edge.target, state);
      if (wanted(edge.assertion)) {
        pending.push_back(state);
      }
    }
  }
  return reached_from(std::move(pending), {nfa.state_count(), reversed});
}

bool has_assertions(const Nfa& nfa) {
  for (const NfaStateId state : nfa.states()) {
    for (const EmptyEdge& edge : nfa.empty_edges(state)) {
      if (edge.assertion != Assertion::None) {
        return true;
      }
    }
  }
  return false;
}

// A state of the result: an original state with what is known about the bytes around it.
struct Situation {
  NfaStateId state;
  Previous previous;
  Followers allowed;
};

class Resolver {
 public:
  explicit Resolver(const Nfa& nfa)
      : nfa_(nfa),
        asks_previous_(states_that_reach(nfa, looks_back)),
        asks_which_byte_(states_that_reach(nfa, [](Assertion assertion) {
          return looks_back(assertion) && assertion != Assertion::FrameStart;
        })) {}

  Nfa run() && {
    for (const Start& start : nfa_.starts()) {
      add_start(start);
    }
    while (!pending_.empty()) {
      const auto [situation, id] = pending_.back();
      pending_.pop_back();
      expand(situation, id);
    }
    return std::move(builder_).build(nfa_.pattern_count());
  }

 private:
  NfaStateId state_for(Situation situation) {
    if (!asks_previous_[situation.state]) {
      situation.previous = Previous::Unknown;
    } else if (!asks_which_byte_[situation.state] && situation.previous != Previous::Start) {
      situation.previous = Previous::OtherByte;
    }
    const std::uint64_t key = (index_of(situation.state) << 8U) |
                              (index_of(situation.previous) << 5U) | situation.allowed.bits();
    const auto [entry, is_new] = ids_.try_emplace(key);
    if (is_new) {
      entry->second = builder_.add_state(nfa_.owner(situation.state));
      pending_.emplace_back(situation, entry->second);
    }
    return entry->second;
  }

  // A floating start that must know the previous byte is entered by reading that byte.
  void add_start(const Start& start) {
    const NfaStateId at_start = state_for({start.state, Previous::Start, Followers::any()});
    if (start.kind == StartKind::Anchored || !asks_previous_[start.state]) {
      builder_.add_start(at_start, start.kind);
      return;
    }
    builder_.add_start(at_start, StartKind::Anchored);
    if (!asks_which_byte_[start.state]) {
      // Whatever holds after a byte holds at the start too, so this state can be always on.
      builder_.add_start(state_for({start.state, Previous::OtherByte, Followers::any()}),
                         StartKind::Floating);
      return;
    }
    const NfaStateId anywhere = builder_.add_state(nfa_.owner(start.state));
    builder_.add_start(anywhere, StartKind::Floating);
    add_edges(anywhere, Followers::any(), SymbolSet::all(), start.state);
  }

  void add_edges(NfaStateId from, Followers allowed, const SymbolSet& symbols, NfaStateId target) {
    if (allowed == Followers::any() && !asks_which_byte_[target]) {
      builder_.add_edge(from, symbols, state_for({target, Previous::OtherByte, allowed}));
      return;
    }
    for (const Previous kind : kByteKinds) {
      const SymbolSet part = symbols & bytes_of(kind);
      const Followers after = allowed_after(allowed, kind);
      if (!part.empty() && !after.empty()) {
        builder_.add_edge(from, part, state_for({target, kind, after}));
      }
    }
  }

  void expand(const Situation& situation, NfaStateId id) {
    for (const Accept& accept : nfa_.accepts(situation.state)) {
      builder_.add_accept(id, {accept.pattern, accept.before & situation.allowed});
    }
    for (const EmptyEdge& edge : nfa_.empty_edges(situation.state)) {
      const Followers allowed = situation.allowed & satisfying(edge.assertion, situation.previous);
      if (!allowed.empty()) {
        builder_.add_empty_edge(id, state_for({edge.target, situation.previous, allowed}));
      }
    }
    for (const Edge& edge : nfa_.edges(situation.state)) {
      add_edges(id, situation.allowed, nfa_.symbols(edge), edge.target);
    }
  }

  const Nfa& nfa_;
  IdVector<NfaStateId, bool> asks_previous_;
  IdVector<NfaStateId, bool> asks_which_byte_;
  NfaBuilder builder_;
  std::unordered_map<std::uint64_t, NfaStateId> ids_;
  std::vector<std::pair<Situation, NfaStateId>> pending_;
};

}  // namespace

Nfa resolve_assertions(Nfa nfa) {
  if (!has_assertions(nfa)) {
    return nfa;
  }
  return Resolver(nfa).run();
}

}  // namespace fsmith::inline automata
