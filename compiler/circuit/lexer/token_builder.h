// From what each byte did in the token automaton to a lexer's output beats.
#pragma once

#include <optional>

#include "circuit/ir/circuit.h"
#include "circuit/lexer/token_automaton.h"
#include "circuit/pipeline/decoder.h"
#include "circuit/stream/report.h"

namespace fsmith::circuit {

// The input buffer of a lexer that backs up.
// The token builder drives the three `rewind` registers; the buffer only declares them.
struct ReplayBuffer {
  Window window;
  Expr has_space;     // For an input beat.
  Expr is_injected;   // The window's beat is not input. One that is also last ends a rewind.
  Expr next_address;  // Of the byte after the window's.
  Expr rewind;
  Expr rewind_address;
  std::optional<Expr> rewind_context;
};

// All input passes through it, and it keeps at least `history` bytes behind the one that it reads.
// A rewind sends an empty last beat, which resets the state machine, and then the bytes again. With
// `context_bits`, that and each frame's start are followed by a beat that holds the context.
ReplayBuffer add_replay_buffer(Circuit& circuit, const Stream& input, const Expr& advance,
                               std::size_t history, std::size_t context_bits);

struct BackupCapacity {
  std::size_t bytes = 0;
  bool can_overflow = false;
};

// There is a buffer if the capacity is not 0.
Results add_token_builder(Pipeline& pipeline, const AcceptSignals& accepts, TokenFields fields,
                          BackupCapacity capacity, const std::optional<ReplayBuffer>& buffer);

}  // namespace fsmith::circuit
