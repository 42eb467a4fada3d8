// What the encodings have in common: each adds a state machine at stage 0 and says where its
// patterns end.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "automata/accept.h"
#include "automata/dfa/dfa.h"
#include "automata/reduce/reduce.h"
#include "circuit/options/encodings.h"
#include "circuit/pipeline/pipeline.h"

namespace fsmith::circuit {

// When `bit` is true, the byte in `lane` leads to a state with this accept.
struct AcceptSignal {
  std::size_t lane = 0;
  Accept accept;
  Bit bit;
};

using AcceptSignals = std::vector<AcceptSignal>;

enum class AcceptsFrom : std::uint8_t {
  Edges,   // Saves a stage, and is small if few states accept.
  States,  // For one lane: decoded from a copy of the next state.
};

struct MachineStyle {
  std::string prefix;  // Starts the names of the machine's signals.
  AcceptsFrom accepts_from = AcceptsFrom::Edges;
};

std::map<Accept, std::vector<DfaStateId>> accepting_states(const Dfa& dfa);

struct Engine {
  AcceptSignals accepts;
  std::size_t stored_states = 0;  // Those that have a flip-flop or a counter.
  std::size_t counters = 0;
};

// The NFA has no empty edges.
Engine add_subset_machine(Pipeline& pipeline, const Nfa& nfa, const MachineStyle& style,
                          Preserve preserve);

}  // namespace fsmith::circuit
