// Nondeterministic automata with empty edges, and their builder.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "automata/accept.h"
#include "automata/ids.h"
#include "automata/rows.h"
#include "automata/symbol_set.h"
#include "support/diagnostic.h"
#include "support/names.h"

namespace fsmith::inline automata {

// When a frame counts as matched: after a match anywhere, or after one that spans it.
enum class Mode : std::uint8_t { Search, Full };

inline constexpr NameTable<Mode, 2> kModeNames{{{"search", Mode::Search}, {"full", Mode::Full}}};

// A condition on an empty edge.
enum class Assertion : std::uint8_t {
  None,
  FrameStart,              // \A, and ^
  LineStart,               // ^ under the flag m
  FrameEnd,                // \z
  FrameEndOrFinalNewline,  // \Z, and $
  LineEnd,                 // $ under the flag m
  WordBoundary,            // \b
  NotWordBoundary,         // \B
};

enum class StartKind : std::uint8_t {
  Anchored,  // Active at offset 0.
  Floating,  // Active at every offset.
};

constexpr StartKind start_kind_of(Mode mode) {
  return mode == Mode::Search ? StartKind::Floating : StartKind::Anchored;
}

struct Start {
  NfaStateId state{};
  StartKind kind{};
};

struct Edge {
  LabelId label{};
  NfaStateId target{};
};

struct EmptyEdge {
  NfaStateId target{};
  Assertion assertion = Assertion::None;
};

// Only `resolve_assertions` reads assertions. Every other algorithm takes an NFA that has none.
class Nfa {
 public:
  [[nodiscard]] std::size_t state_count() const { return owners_.size(); }
  [[nodiscard]] std::size_t edge_count() const { return edges_.value_count(); }
  [[nodiscard]] bool has_empty_edges() const { return empty_edges_.value_count() > 0; }
  [[nodiscard]] std::size_t pattern_count() const { return pattern_count_; }
  [[nodiscard]] IdRange<NfaStateId> states() const { return owners_.ids(); }
  [[nodiscard]] std::span<const Start> starts() const { return starts_; }

  [[nodiscard]] std::span<const Edge> edges(NfaStateId state) const { return edges_[state]; }
  [[nodiscard]] std::span<const EmptyEdge> empty_edges(NfaStateId state) const {
    return empty_edges_[state];
  }
  [[nodiscard]] std::span<const Accept> accepts(NfaStateId state) const { return accepts_[state]; }
  // The pattern that the state was made for, if it serves just one.
  [[nodiscard]] std::optional<PatternId> owner(NfaStateId state) const { return owners_[state]; }

  // The distinct sets of symbols on the edges. None is empty.
  [[nodiscard]] const IdVector<LabelId, SymbolSet>& labels() const { return labels_; }
  [[nodiscard]] const SymbolSet& symbols(const Edge& edge) const { return labels_[edge.label]; }
  // The union of the labels.
  [[nodiscard]] SymbolSet used_symbols() const;

  // How many bytes past a match's end it can take to confirm the match: 0, 1 or 2.
  [[nodiscard]] unsigned lookahead() const { return lookahead_; }

 private:
  friend class NfaBuilder;

  std::size_t pattern_count_ = 0;
  unsigned lookahead_ = 0;
  std::vector<Start> starts_;
  IdVector<NfaStateId, std::optional<PatternId>> owners_;
  IdVector<LabelId, SymbolSet> labels_;
  Rows<NfaStateId, Edge> edges_;
  Rows<NfaStateId, EmptyEdge> empty_edges_;
  Rows<NfaStateId, Accept> accepts_;
};

// Thrown when an NFA would pass kMaxNfaStates or kMaxNfaEdges.
class NfaTooLarge : public Error {
 public:
  NfaTooLarge(std::string message, std::optional<PatternId> culprit);

  [[nodiscard]] std::optional<PatternId> culprit() const { return culprit_; }

 private:
  std::optional<PatternId> culprit_;
};

class NfaBuilder {
 public:
  // With the states and starts of `nfa`, and none of its edges or accepts.
  static NfaBuilder with_states_of(const Nfa& nfa);

  NfaStateId add_state(std::optional<PatternId> owner = std::nullopt);
  void add_start(NfaStateId state, StartKind kind);
  // An empty set of symbols adds nothing.
  void add_edge(NfaStateId from, const SymbolSet& symbols, NfaStateId to);
  void add_empty_edge(NfaStateId from, NfaStateId to, Assertion assertion = Assertion::None);
  void add_accept(NfaStateId state, Accept accept);

  // The edges of `nfa`, narrowed to `symbols`, and its empty edges, between the same state numbers.
  void add_edges_of(const Nfa& nfa, const SymbolSet& symbols = SymbolSet::all());
  void clear_starts() { nfa_.starts_.clear(); }

  [[nodiscard]] std::size_t state_count() const { return nfa_.state_count(); }
  [[nodiscard]] std::size_t total_edges() const { return edges_.size() + empty_edges_.size(); }

  // `pattern_count` also counts patterns that no state accepts.
  Nfa build(std::size_t pattern_count) &&;

 private:
  void check_edge_limit(NfaStateId from) const;

  Nfa nfa_;
  std::unordered_map<SymbolSet, LabelId> label_ids_;
  Rows<NfaStateId, Edge>::Entries edges_;
  Rows<NfaStateId, EmptyEdge>::Entries empty_edges_;
  Rows<NfaStateId, Accept>::Entries accepts_;
};

}  // namespace fsmith::inline automata
