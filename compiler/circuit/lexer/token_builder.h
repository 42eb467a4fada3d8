// From what each byte did in the token automaton to a lexer's output beats.
#pragma once

#include <optional>

#include "circuit/lexer/replay_buffer.h"
#include "circuit/lexer/token_automaton.h"
#include "circuit/stream/report.h"

namespace fsmith::circuit {

struct BackupCapacity {
  std::size_t bytes = 0;
  bool can_overflow = false;
};

// There is a buffer if the capacity is not 0.
Results add_token_builder(Pipeline& pipeline, const AcceptSignals& accepts, TokenFields fields,
                          BackupCapacity capacity, const std::optional<ReplayBuffer>& buffer);

}  // namespace fsmith::circuit
