// From what each byte did in the token automaton to a lexer's output beats.
#pragma once

#include <optional>

#include "circuit/machine.h"
#include "circuit/replay_buffer.h"
#include "circuit/token_automaton.h"

namespace fsmith {

struct BackupRoom {
  std::size_t bytes = 0;
  bool can_overflow = false;
};

// Sets the circuit's output, and returns the stage that it comes from. There is a buffer if there
// is room for any bytes.
Stage add_token_builder(Pipeline& pipeline, const Ends& ends, TokenFields fields, BackupRoom room,
                        const std::optional<ReplayBuffer>& buffer);

}  // namespace fsmith
