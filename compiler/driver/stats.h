// A source's whole DFA, and its sizes.
#pragma once

#include <cstddef>

#include "automata/blow_up.h"
#include "automata/dfa.h"
#include "formats/source.h"
#include "support/limits.h"

namespace fsmith {

struct Stats {
  std::size_t patterns = 0;
  std::size_t nfa_states = 0;
  std::size_t symbol_classes = 0;
  std::size_t dfa_states = 0;
  std::size_t minimal_states = 0;
};

// The DFAs are complete over the source's alphabet.
Stats measure(const Source& source, const DfaLimits& limits);

// Over all 256 bytes, as a circuit sees them. Past a limit, the error names the patterns at fault.
Dfa minimal_dfa(const Source& source, const DfaLimits& limits);

// The blow-up as an error that points at its culprits in the source.
Error name_culprits(const DfaBlowUp& blow_up, const Source& source);

}  // namespace fsmith
