// From what each byte did in the token automaton to a lexer's output beats.
#pragma once

#include <optional>

#include "circuit/engines/machine.h"
#include "circuit/lexer/replay_buffer.h"
#include "circuit/lexer/token_automaton.h"

namespace fsmith::circuit {

struct BackupCapacity {
  std::size_t bytes = 0;
  bool can_overflow = false;
};

// Sets the circuit's output, and returns the stage that it comes from. There is a buffer if there
// is room for any bytes.
Stage add_token_builder(Pipeline& pipeline, const AcceptSignals& ends, TokenFields fields,
                        BackupCapacity capacity, const std::optional<ReplayBuffer>& buffer);

}  // namespace fsmith::circuit
