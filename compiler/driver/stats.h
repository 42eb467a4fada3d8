// The sizes of a source's whole DFA.
#pragma once

#include <cstddef>
#include <optional>

#include "automata/lexer/scanner.h"
#include "formats/common/source.h"
#include "support/limits.h"

namespace fsmith::driver {

struct Stats {
  std::size_t patterns = 0;
  std::size_t nfa_states = 0;
  std::size_t symbol_classes = 0;
  std::size_t dfa_states = 0;
  std::size_t minimal_states = 0;
  std::optional<BackupNeed> backup;  // For a lexer.
};

// The DFAs are complete over the source's alphabet. A lexer's are of all its start conditions
// together, with rule 0.
Stats measure(const formats::Source& source, const DfaLimits& limits);

}  // namespace fsmith::driver
