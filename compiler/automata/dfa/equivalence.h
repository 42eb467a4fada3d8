// Whether two acceptors have the same language.
#pragma once

#include <array>
#include <optional>
#include <string>

#include "automata/alphabet.h"
#include "automata/nfa/nfa.h"
#include "support/limits.h"

namespace fsmith::inline automata {

struct Difference {
  std::string word;
  bool first_accepts = false;  // Otherwise the second does.
};

// A shortest word that just one of the two accepts, by any of its patterns. Both must be as
// `frame_nfa` makes them. Subsets are built as the search reaches them, so a short word is found
// even where the DFAs would pass the limits.
std::optional<Difference> shortest_difference(const Nfa& first, const Nfa& second,
                                              const Alphabet& alphabet, const DfaLimits& limits);

// What each symbol becomes. An empty set drops it.
using SymbolMap = std::array<SymbolSet, kSymbolCount>;

// The same states, with all patterns made one, and the symbols replaced if a map is given.
Nfa as_one_pattern(const Nfa& nfa, const SymbolMap* map = nullptr);

}  // namespace fsmith::inline automata
