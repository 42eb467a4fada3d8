// Finds the long repeats of one class in which one count can stand for all matches in progress.
//
// A chain of flip-flops is a set of counts, since a match may start at any byte; a counter holds
// only one. So a chain becomes a counter only where its shape shows that the earliest match in
// progress, or the latest, decides the outcome.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "automata/nfa/nfa.h"
#include "circuit/pipeline/pipeline.h"

namespace fsmith::circuit {

// A chain of `length` states after `head`, each entered from the one before on `symbols`.
struct Repeat {
  enum class Kind : std::uint8_t {
    // Only the last state leads on, and the earliest match in progress is the only one or makes the
    // later ones needless: `_[a-z]{36}`, or `\d{20,}`.
    Exact,
    // All states lead on alike, so the latest match in progress is the best: `.{1,200}`.
    Window,
  };

  Kind kind = Kind::Exact;
  NfaStateId head{};
  SymbolSet symbols;
  std::size_t length = 0;
};

// An NFA in which each repeat is one state, whose flip-flop must be set by `add_counter`.
struct CountedNfa {
  Nfa nfa;
  std::map<NfaStateId, Repeat> repeats;
};

// For one byte a clock. The NFA must have no empty edges. If `ends_matter` is false, only a
// pattern's first match in a frame has to show.
CountedNfa collapse_repeats(const Nfa& nfa, bool ends_matter);

// The circuit of a counted repeat.
// Adds the counter's registers to `bank`, and returns the next value of `state`.
Expr add_counter(Pipeline& pipeline, RegisterBank& bank, const Repeat& repeat, const Expr& head,
                 const Expr& state, const std::string& name);

}  // namespace fsmith::circuit
