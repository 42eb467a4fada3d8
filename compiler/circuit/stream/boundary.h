// What lies between the AXI4-Stream ports and the core of a matcher or a tokenizer.
#pragma once

#include <optional>
#include <string>

#include "circuit/pipeline/handshake.h"

namespace fsmith::circuit {

class Boundary {
 public:
  // `has_input_buffer` says that the core's readiness is not that of its handshake.
  Boundary(Circuit& circuit, const CircuitOptions& options, bool has_input_buffer = false);

  // Dense: only a frame's last beat can be partial.
  [[nodiscard]] const Stream& input() const { return input_; }
  [[nodiscard]] const Expr& is_taken() const { return is_taken_; }
  // The core's handshake must have a skid buffer, unless it has an input buffer.
  [[nodiscard]] bool needs_skid_buffer() const;
  [[nodiscard]] Expr readiness_of(const Handshake& core) const;

  // Adds its own latency and notes too. The results are padded with zeros to the port's width.
  void close(Expr core_is_ready, Stream output);

 private:
  void add_checks();

  Circuit& circuit_;
  const CircuitOptions& options_;
  Stream input_;
  Expr is_taken_;
  // If something stands before the core: its own readiness, and the wire by which it learns the
  // core's.
  std::optional<Expr> is_ready_;
  Expr core_is_ready_;
  std::size_t latency_ = 0;
};

}  // namespace fsmith::circuit
