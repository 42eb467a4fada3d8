#include "circuit/expr.h"

#include <algorithm>
#include <bit>
#include <iterator>
#include <utility>

namespace fsmith {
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

Expr compare(Op op, Expr word, std::uint64_t value) {
  Expr bound = constant(value, word.width);
  return {.op = op, .operands = list_of(std::move(word), std::move(bound))};
}

Expr in_range(const Expr& field, unsigned first, unsigned last) {
  if (last - first <= 1) {
    return first == last ? equals(field, first) : equals(field, first) | equals(field, last);
  }
  const unsigned highest = (1U << field.width) - 1;
  return (first == 0 ? constant(1) : compare(Op::AtLeast, field, first)) &
         (last == highest ? constant(1) : compare(Op::AtMost, field, last));
}

Expr in_ranges(const Expr& field, unsigned mask) {
  std::vector<Expr> ranges;
  while (mask != 0) {
    const auto first = static_cast<unsigned>(std::countr_zero(mask));
    const auto end = first + static_cast<unsigned>(std::countr_one(mask >> first));
    ranges.push_back(in_range(field, first, end - 1));
    mask = mask >> end << end;
  }
  return any_of(std::move(ranges));
}

}  // namespace

Expr constant(std::uint64_t value, std::size_t width) {
  return {.width = width, .value = value};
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
  return compare(Op::Equal, std::move(word), value);
}

Expr one_of(const Expr& field, std::uint16_t mask) {
  const unsigned all = (1U << (1U << field.width)) - 1;
  const unsigned members = mask & all;
  const unsigned others = members ^ all;
  const bool few_others = std::popcount(others) < std::min(3, std::popcount(members));
  return few_others ? !in_ranges(field, others) : in_ranges(field, members);
}

Expr concat(std::vector<Expr> lowest_first) {
  constexpr std::size_t kMostConstantBits = 64;
  Expr result{.op = Op::Concat, .width = 0};
  for (Expr& part : lowest_first) {
    result.width += part.width;
    Expr* below = result.operands.empty() ? nullptr : &result.operands.back();
    if (below != nullptr && below->op == Op::Constant && part.is_constant(false) &&
        below->width + part.width <= kMostConstantBits) {
      below->width += part.width;
    } else if (part.width > 0) {
      result.operands.push_back(std::move(part));
    }
  }
  return result.operands.size() == 1 ? std::move(result.operands.front()) : std::move(result);
}

Expr select(Expr condition, Expr if_true, Expr if_false) {
  const std::size_t width = if_true.width;
  return {.op = Op::Select,
          .width = width,
          .operands = list_of(std::move(condition), std::move(if_true), std::move(if_false))};
}

std::size_t bits_for(std::size_t count) {
  return count <= 2 ? 1 : std::bit_width(count - 1);
}

}  // namespace fsmith
