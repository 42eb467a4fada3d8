#include "circuit/ir/expr.h"

#include <algorithm>
#include <bit>
#include <iterator>
#include <utility>

namespace fsmith::circuit {
namespace {

using Op = Expr::Op;

// An initializer list would copy the operands.
template <class... Operands>
std::vector<Expr> list_of(Operands... operands) {
  std::vector<Expr> list;
  (list.push_back(std::move(operands)), ...);
  return list;
}

Expr gate(Op op, std::vector<Expr> bits) {
  const bool neutral = op == Op::And;
  std::vector<Expr> operands;
  for (Expr& bit : bits) {
    if (bit.is_constant(!neutral)) {
      return std::move(bit);
    }
    if (bit.op == op) {
      std::ranges::move(bit.operands, std::back_inserter(operands));
    } else if (!bit.is_constant(neutral)) {
      operands.push_back(std::move(bit));
    }
  }
  if (operands.size() <= 1) {
    return operands.empty() ? constant(neutral ? 1 : 0) : std::move(operands.front());
  }
  return {.op = op, .operands = std::move(operands)};
}

// Tests aligned blocks of values by their high bits. Yosys would turn `<=` and `>=` into a
// flip-flop's set or reset input, which is slower than a LUT and keeps cells from sharing a tile.
Expr in_blocks(const Expr& field, unsigned mask) {
  std::vector<Expr> blocks;
  while (mask != 0) {
    const auto first = static_cast<unsigned>(std::countr_zero(mask));
    const auto run = static_cast<unsigned>(std::countr_one(mask >> first));
    const auto free_bits = static_cast<unsigned>(std::countr_zero(first | std::bit_floor(run)));
    if (free_bits == field.width) {
      return constant(1);
    }
    blocks.push_back(equals(slice(field, free_bits, field.width - free_bits), first >> free_bits));
    const unsigned end = first + (1U << free_bits);
    mask = mask >> end << end;
  }
  return any_of(std::move(blocks));
}

std::size_t count_cases(const Expr& test) {
  return test.op == Op::Or ? test.operands.size() : 1;
}

// Whether `upper` can join `lower` just by making it wider.
bool continues(const Expr& lower, const Expr& upper) {
  constexpr std::size_t kMostConstantBits = 64;
  if (lower.op == Op::Signal && upper.op == Op::Signal) {
    return lower.signal == upper.signal && lower.low + lower.width == upper.low;
  }
  return lower.op == Op::Constant && upper.is_constant(false) &&
         lower.width + upper.width <= kMostConstantBits;
}

}  // namespace

Expr constant(std::uint64_t value, std::size_t width, Expr::Radix radix) {
  return {.radix = radix, .width = width, .value = value};
}

Expr slice(Expr whole, std::size_t low, std::size_t width) {
  whole.low += low;
  whole.width = width;
  return whole;
}

Expr operator!(Expr bit) {
  if (bit.op == Op::Constant) {
    return constant(bit.value ^ 1U);
  }
  if (bit.op == Op::Not) {
    return std::move(bit.operands.front());
  }
  return {.op = Op::Not, .operands = list_of(std::move(bit))};
}

Expr all_of(std::vector<Expr> bits) {
  return gate(Op::And, std::move(bits));
}

Expr any_of(std::vector<Expr> bits) {
  return gate(Op::Or, std::move(bits));
}

Expr operator&(Expr a, Expr b) {
  return all_of(list_of(std::move(a), std::move(b)));
}

Expr operator|(Expr a, Expr b) {
  return any_of(list_of(std::move(a), std::move(b)));
}

Expr operator^(Expr a, Expr b) {
  if (a.is_constant(false) || b.is_constant(false)) {
    return a.is_constant(false) ? std::move(b) : std::move(a);
  }
  const std::size_t width = a.width;
  return {.op = Op::Xor, .width = width, .operands = list_of(std::move(a), std::move(b))};
}

Expr equals(Expr word, std::uint64_t value) {
  if (word.width == 1) {
    return value == 1 ? std::move(word) : !std::move(word);
  }
  Expr wanted = constant(value, word.width);
  return equals(std::move(word), std::move(wanted));
}

Expr equals(Expr a, Expr b) {
  return {.op = Op::Equal, .operands = list_of(std::move(a), std::move(b))};
}

Expr at_most(Expr a, Expr b) {
  return {.op = Op::AtMost, .operands = list_of(std::move(a), std::move(b))};
}

Expr masked(Expr word, Expr bit) {
  const std::size_t width = word.width;
  if (bit.op == Op::Constant) {
    return bit.is_constant(true) ? std::move(word) : constant(0, width);
  }
  return width == 1 ? std::move(word) & std::move(bit)
                    : Expr{.op = Op::Mask,
                           .width = width,
                           .operands = list_of(std::move(word), std::move(bit))};
}

Expr plus(Expr word, Expr addend) {
  const std::size_t width = word.width;
  Expr zeros = constant(0, width - addend.width);
  Expr widened = concat(list_of(std::move(addend), std::move(zeros)));
  return {.op = Op::Sum, .width = width, .operands = list_of(std::move(word), std::move(widened))};
}

Expr plus_one(Expr word) {
  return plus(std::move(word), constant(1));
}

Expr one_of(const Expr& field, std::uint16_t mask) {
  const unsigned all = (1U << (1U << field.width)) - 1;
  const Expr inside = in_blocks(field, mask & all);
  const Expr outside = in_blocks(field, ~mask & all);
  return count_cases(outside) < count_cases(inside) ? !outside : inside;
}

Expr concat(std::vector<Expr> lowest_first) {
  Expr result{.op = Op::Concat, .width = 0};
  for (Expr& part : lowest_first) {
    result.width += part.width;
    Expr* below = result.operands.empty() ? nullptr : &result.operands.back();
    if (below != nullptr && continues(*below, part)) {
      below->width += part.width;
    } else if (part.op == Op::Concat) {
      std::ranges::move(part.operands, std::back_inserter(result.operands));
    } else if (part.width > 0) {
      result.operands.push_back(std::move(part));
    }
  }
  return result.operands.size() == 1 ? std::move(result.operands.front()) : std::move(result);
}

Expr select(Expr condition, Expr if_true, Expr if_false) {
  if (condition.op == Op::Constant) {
    return condition.is_constant(true) ? std::move(if_true) : std::move(if_false);
  }
  const std::size_t width = if_true.width;
  return {.op = Op::Select,
          .width = width,
          .operands = list_of(std::move(condition), std::move(if_true), std::move(if_false))};
}

std::size_t bits_for(std::size_t count) {
  return count <= 2 ? 1 : std::bit_width(count - 1);
}

}  // namespace fsmith::circuit
