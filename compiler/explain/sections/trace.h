// A word's path through the NFA and the DFA.
#pragma once

#include <string>
#include <vector>

#include "explain/construction.h"

namespace fsmith::explain {

struct WordTrace {
  std::string word;                // A byte for each symbol.
  std::vector<DfaStateId> states;  // Before the first symbol, and after each.
  std::vector<PatternId> matched;
};

// A symbol outside the alphabet is an error, because the DFA has no edge on it.
WordTrace trace_word(const formats::Source& source, const Construction& construction,
                     std::string word);

}  // namespace fsmith::explain
