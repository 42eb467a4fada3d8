// RapidCheck generators of small NFAs, and of frames that exercise them.
#pragma once

#include <rapidcheck.h>

#include <ostream>
#include <string>

#include "automata/nfa/nfa.h"

namespace fsmith {

// How RapidCheck shows an NFA in a counterexample.
void showValue(const Nfa& nfa, std::ostream& out);  // NOLINT(readability-identifier-naming)

namespace test {

struct NfaShape {
  unsigned max_states = 8;
  unsigned max_patterns = 3;
  bool assertions = false;  // Whether empty edges may carry them.
};

// NFAs with empty edges, overlapping labels, and several anchored and floating starts.
rc::Gen<Nfa> random_nfa(NfaShape shape = {});

// Frames over the bytes that those labels and the assertions tell apart.
rc::Gen<std::string> random_frame();

}  // namespace test
}  // namespace fsmith
