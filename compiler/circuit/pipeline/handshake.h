// How a pipeline stalls: the one signal that moves all its stages, and the buffer that drives it.
//
// In the simple form, `advance` is "the output is empty or is being taken". That is a gate between
// m_axis_tready and the enable of every register, and it limits the clock to about half of what
// one-LUT stages can reach.
//
// With a skid buffer, `advance` is a register. It falls a clock late, and the buffer catches the
// one beat that comes out in between. A state register must hold both in a stall and in a gap, so
// its enable would still be a gate, `advance && valid`. Therefore a valid bit is high only in a
// clock in which the stages move, and while they stand it rests in a `_waits` register. For that it
// must know a clock ahead whether they will move, which `is_offered` and `is_taken` tell.
#pragma once

#include <optional>

#include "circuit/pipeline/stream.h"

namespace fsmith::circuit {

struct SkidBuffer {
  Expr is_full;     // The inverse of `advance`, in a register that does not drive enables.
  Expr is_offered;  // The last stage holds a beat. This is low while the buffer is full.
};

struct Handshake {
  Expr advance;
  Expr is_taken;  // The sink is ready.
  std::optional<SkidBuffer> skid;

  // Whether the first stage takes a beat.
  [[nodiscard]] Expr is_ready() const;
  // With a skid buffer: the next value of `advance`.
  [[nodiscard]] Expr will_advance() const;
};

// Declares the signals, for the stages to read.
Handshake open_handshake(Circuit& circuit, Expr is_taken, bool has_skid_buffer);

// Defines them, given what the last stage holds, and returns the stream that the sink sees.
Stream close_handshake(Circuit& circuit, const Handshake& handshake, const Stream& result);

}  // namespace fsmith::circuit
