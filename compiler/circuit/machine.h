// What the encodings have in common: each adds a state machine at stage 0 and says where its
// patterns end.
#pragma once

#include <string>
#include <vector>

#include "automata/accept.h"
#include "automata/dfa.h"
#include "circuit/pipeline.h"
#include "circuit/repeats.h"

namespace fsmith {

// When `bit` is true, the byte in `lane` leads to a state with this accept.
struct End {
  std::size_t lane = 0;
  Accept accept;
  Bit bit;
};

using Ends = std::vector<End>;

// `prefix` starts the names of the machine's signals. A DFA is minimal, and over all bytes.
Ends add_binary_machine(Pipeline& pipeline, const Dfa& dfa, const std::string& prefix);
Ends add_gray_machine(Pipeline& pipeline, const Dfa& dfa, const std::string& prefix);
Ends add_onehot_machine(Pipeline& pipeline, const Dfa& dfa, const std::string& prefix);
Ends add_rom_machine(Pipeline& pipeline, const Dfa& dfa, const std::string& prefix);
// The NFA has no empty moves.
Ends add_subset_machine(Pipeline& pipeline, const CountedNfa& nfa, const std::string& prefix);

}  // namespace fsmith
