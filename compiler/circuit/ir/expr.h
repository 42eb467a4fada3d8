// Combinational expressions over a circuit's signals.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace fsmith::circuit {

enum class SignalId : std::uint32_t {};

// Build these with the functions below, which fold constants.
struct Expr {
  enum class Op : std::uint8_t {
    Constant,
    Signal,  // `width` bits of `signal`, from bit `low` up.
    Not,     // Not, And and Or are for single bits.
    And,
    Or,
    Xor,
    Equal,
    AtMost,
    Mask,    // A word, and a bit without which it is 0.
    Sum,     // Wraps round.
    Concat,  // The lowest operand first.
    Select,  // Condition, value if true, value if false.
    Case,    // A word, pairs of a label and a value, and a default. Only as all of a wire's value.
  };

  // How a constant reads best.
  enum class Radix : std::uint8_t { Hex, Binary, Decimal, Character };

  Op op = Op::Constant;
  Radix radix = Radix::Hex;
  std::size_t width = 1;
  std::uint64_t value = 0;
  SignalId signal{};
  std::size_t low = 0;
  std::vector<Expr> operands;

  [[nodiscard]] bool is_constant(bool bit) const {
    return op == Op::Constant && value == (bit ? 1U : 0U);
  }
  bool operator==(const Expr&) const = default;
};

Expr constant(std::uint64_t value, std::size_t width = 1, Expr::Radix radix = Expr::Radix::Hex);
// `whole` must be a signal, or a slice of one.
Expr slice(Expr whole, std::size_t low, std::size_t width = 1);

Expr operator!(Expr bit);
Expr all_of(std::vector<Expr> bits);
Expr any_of(std::vector<Expr> bits);
Expr operator&(Expr a, Expr b);
Expr operator|(Expr a, Expr b);
Expr operator^(Expr a, Expr b);

Expr equals(Expr word, std::uint64_t value);
Expr equals(Expr a, Expr b);
Expr at_most(Expr a, Expr b);
Expr masked(Expr word, Expr bit);
// `addend` may be narrower than `word`.
Expr plus(Expr word, Expr addend);
Expr plus_one(Expr word);
// Whether the value of `field`, of at most four bits, is the number of a set bit in `mask`.
Expr one_of(const Expr& field, std::uint16_t mask);

Expr concat(std::vector<Expr> lowest_first);
Expr select(Expr condition, Expr if_true, Expr if_false);

// The bits that it takes to number `count` things; at least one.
std::size_t bits_for(std::size_t count);

}  // namespace fsmith::circuit
