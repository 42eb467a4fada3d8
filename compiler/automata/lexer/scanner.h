// A lexer's minimal DFA, and how far it may have to back up.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "automata/dfa/dfa.h"
#include "automata/lexer/lexer.h"
#include "automata/nfa/nfa.h"
#include "support/limits.h"

namespace fsmith::inline automata {

// All that a token's match depends on, besides its bytes.
struct ScanContext {
  ConditionId condition{};
  bool in_line = false;

  // From 0, for a frame's start, to twice the conditions.
  [[nodiscard]] Symbol number() const {
    return static_cast<Symbol>(2 * index_of(condition) + (in_line ? 1 : 0));
  }
  // After a token of `rule` whose last byte is `last`.
  [[nodiscard]] ScanContext after(const LexerRule& rule, Symbol last) const {
    return {rule.begins.value_or(condition), last != '\n'};
  }
  // NOLINTNEXTLINE(readability-implicit-bool-conversion): the compiler writes that code.
  auto operator<=>(const ScanContext&) const = default;
};

// Any byte leads from an entry to an accepting state, if only through rule 0.
struct Scanner {
  // Its initial state only reads a context's number, and leads to that context's entry. A state
  // accepts one "pattern", which is the number of the rule that wins there.
  Dfa dfa;
  DfaStateId dead{};
  std::size_t unminimized_states = 0;

  [[nodiscard]] DfaStateId next(DfaStateId state, Symbol symbol) const {
    return dfa.next(state, dfa.classes.class_of(symbol));
  }
  [[nodiscard]] DfaStateId entry(ScanContext context) const {
    return next(Dfa::kInitial, context.number());
  }
  [[nodiscard]] std::optional<RuleNumber> rule(DfaStateId state) const {
    const std::span<const Accept> accepts = dfa.accepts(state);
    return accepts.empty() ? std::nullopt
                           : std::optional(static_cast<RuleNumber>(accepts.front().pattern));
  }
};

// Throws DfaBlowUp past a limit.
Scanner build_scanner(const Nfa& nfa, const Lexer& lexer, const DfaLimits& limits);

// A back-up is the bytes that were matched past a token's end before the match failed. The byte on
// which it failed does not count.
struct BackupNeed {
  std::optional<std::size_t> most;  // None if there is no bound.
  // Input that needs that much. With no bound, it can go on for ever from there.
  std::string example;
};

BackupNeed backup_need(const Scanner& scanner);

}  // namespace fsmith::inline automata
