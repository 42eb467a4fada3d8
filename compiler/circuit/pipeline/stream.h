// A stream of beats inside a circuit.
#pragma once

#include <vector>

#include "circuit/ir/circuit.h"

namespace fsmith::circuit {

struct NamedValue {
  const char* name;
  Expr value;
};

// In the order of CircuitOptions::sidebands.
using Sidebands = std::vector<NamedValue>;

struct Stream {
  Expr data;
  // Of input, a bit for each byte. Of results, nothing, or the number of bytes that they speak of.
  Expr keep = constant(0, 0);
  Expr last;
  Expr valid;
  Sidebands sidebands;

  // All but `valid` as one word, for a buffer.
  [[nodiscard]] Expr beat() const;
  // The stream of the same shape whose beat is in the signal `word`.
  [[nodiscard]] Stream with_beat(const Expr& word, Expr is_valid) const;
};

// The number of bytes in a beat whose `keeps` are its low lanes. Their number is a power of two.
Expr kept_count(const std::vector<Expr>& keeps);

std::vector<Expr> bits_of(const Expr& signal);

}  // namespace fsmith::circuit
