// What lies between the AXI4-Stream ports and the core of a matcher or a tokenizer.
#pragma once

#include <cstdint>
#include <optional>

#include "circuit/pipeline/handshake.h"

namespace fsmith::circuit {

// A lexer's input buffer keeps s_axis_tready apart from its handshake.
enum class Core : std::uint8_t { Matcher, Lexer, LexerWithBuffer };

class Boundary {
 public:
  Boundary(Circuit& circuit, const CircuitOptions& options, Core core);

  // Whether the core's output is taken.
  [[nodiscard]] const Expr& is_taken() const { return is_taken_; }

  // The core's handshake, with a skid buffer if the core or the options want one. Call it once.
  Handshake open(Expr is_taken, bool wants_skid_buffer);

  // After `open`. It is dense: only a frame's last beat can be partial.
  [[nodiscard]] const Stream& input() const { return input_; }

  // Adds its own latency and notes too. The results are padded with zeros to the port's width.
  // `has_space` is that of the input buffer.
  void close(Stream output, const std::optional<Expr>& has_space = {});

 private:
  void add_checks();

  Circuit& circuit_;
  const CircuitOptions& options_;
  Stream input_;
  Expr is_taken_;
  Core core_;
  std::optional<Expr> is_ready_;          // Unless it is the input buffer's `has_space`.
  std::optional<Expr> buffer_has_space_;  // For a register slice before that buffer.
  std::size_t latency_ = 0;
};

}  // namespace fsmith::circuit
