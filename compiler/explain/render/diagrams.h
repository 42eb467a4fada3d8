// The page's pictures of the NFA, the DFA and the minimal DFA.
#pragma once

#include <string>
#include <vector>

#include "automata/dfa/dfa.h"
#include "explain/notation.h"
#include "support/diagnostic.h"

namespace fsmith::explain {

struct PageFigure {
  std::string id;
  std::string caption;
  std::string svg;  // One element, or nothing if the caption says why not.
};

// Where Graphviz is missing or fails, it warns and leaves the pictures out.
std::vector<PageFigure> draw_figures(const Notation& notation, bool show_dead,
                                     Diagnostics& diagnostics);

// A crowded DFA with most of its edges left implied, as by the failure links of Aho and Corasick.
// On a symbol for which it has no edge in `nfa`, a state takes that of its fallback. The initial
// state has all its edges, and every chain of fallbacks ends there.
struct SparseDfa {
  Nfa nfa;  // With the DFA's state numbers.
  IdVector<DfaStateId, DfaStateId> fallbacks;
};

SparseDfa with_fallbacks(const Dfa& dfa, std::size_t pattern_count);

}  // namespace fsmith::explain
