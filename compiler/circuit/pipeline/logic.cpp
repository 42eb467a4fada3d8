#include "circuit/pipeline/logic.h"

#include <algorithm>
#include <utility>

#include "support/sorted.h"

namespace fsmith::circuit {
namespace {

using Kind = LogicNode::Kind;

std::vector<LogicId> united(std::vector<LogicId> a, const std::vector<LogicId>& b) {
  a.insert(a.end(), b.begin(), b.end());
  sort_unique(a);
  return a;
}

}  // namespace

Bit Logic::input(Expr expr, std::string name) {
  return add({.kind = Kind::Input, .expr = std::move(expr), .name = std::move(name)});
}

Bit Logic::source(Expr expr, Stage stage) {
  if (expr.op == Expr::Op::Constant) {
    return expr.is_constant(true) ? kTrue : kFalse;
  }
  return add({.kind = Kind::Source, .expr = std::move(expr), .depth = kStageZero + stage});
}

Bit Logic::nibble(Bit byte, std::size_t low, std::uint16_t mask, Bit guard) {
  if (mask == 0 || mask == UINT16_MAX) {
    return mask == 0 ? kFalse : guard;
  }
  const auto [entry, is_new] = nibbles_.try_emplace({byte, low, mask, guard});
  if (is_new) {
    LogicNode node{
        .kind = Kind::Nibble, .low = low, .mask = mask, .leaves = {byte.node}, .depth = 1};
    if (guard != kTrue) {
      node.leaves.push_back(guard.node);
    }
    entry->second = add(std::move(node));
  }
  return entry->second;
}

Bit Logic::name(Bit bit, std::string name, std::string comment) {
  LogicNode& node = nodes_[bit.node];
  if (node.name.empty() && !bit.negated) {
    node.name = std::move(name);
    node.comment = std::move(comment);
  }
  return bit;
}

Bit Logic::gate(Kind kind, std::vector<Bit> bits) {
  const Bit neutral = kind == Kind::And ? kTrue : kFalse;
  std::erase(bits, neutral);
  sort_unique(bits);
  const bool has_opposites = std::ranges::adjacent_find(bits, {}, &Bit::node) != bits.end();
  if (has_opposites || std::ranges::binary_search(bits, !neutral)) {
    return !neutral;
  }
  if (bits.empty()) {
    return neutral;
  }
  while (bits.size() > 1) {
    bits = pack(kind, std::move(bits));
  }
  return bits.front();
}

// Joins the shallowest operands into gates that fill a LUT each, and returns the fewer operands
// that then remain.
std::vector<Bit> Logic::pack(Kind kind, std::vector<Bit> bits) {
  std::vector<LogicId> all_leaves;
  for (std::size_t i = 0; i < bits.size() && all_leaves.size() <= kLutInputs; ++i) {
    all_leaves = united(all_leaves, share_of(bits[i]));
  }
  // If two operands are left, they have been packed as well as they can be.
  if (all_leaves.size() <= kLutInputs || bits.size() <= 2) {
    return {add_gate(kind, std::move(bits))};
  }

  struct Bin {
    std::vector<Bit> bits;
    std::vector<LogicId> leaves;
  };
  std::ranges::stable_sort(
      bits, {}, [&](Bit bit) { return std::pair(depth(bit), kLutInputs - share_of(bit).size()); });
  std::vector<Bin> bins;
  for (const Bit bit : bits) {
    const std::vector<LogicId> share = share_of(bit);
    if (bins.empty() || united(bins.back().leaves, share).size() > kLutInputs) {
      bins.emplace_back();
    }
    bins.back().bits.push_back(bit);
    bins.back().leaves = united(bins.back().leaves, share);
  }

  if (bins.size() == bits.size()) {
    // No two fit one LUT, so each keeps its own, and their outputs are joined.
    bins.clear();
    for (std::size_t i = 0; i < bits.size(); ++i) {
      if (i % kLutInputs == 0) {
        bins.emplace_back();
      }
      bins.back().bits.push_back(bits[i]);
    }
  }
  std::vector<Bit> packed;
  for (Bin& bin : bins) {
    const bool is_spare = &bin == &bins.back() && bins.size() > 1 &&
                          packed.size() + bin.bits.size() <= kLutInputs &&
                          bin.leaves.size() <= bin.bits.size();
    if (is_spare) {
      packed.insert(packed.end(), bin.bits.begin(), bin.bits.end());
    } else {
      packed.push_back(add_gate(kind, std::move(bin.bits)));
    }
  }
  if (packed.size() <= kLutInputs) {
    return {add_gate(kind, std::move(packed))};
  }
  return packed;
}

// `bits` must fit one LUT, as they are or with unnamed gates among them computed inside it.
Bit Logic::add_gate(Kind kind, std::vector<Bit> bits) {
  sort_unique(bits);
  if (bits.size() == 1) {
    return bits.front();
  }
  const auto [entry, is_new] = gates_.try_emplace({kind, bits});
  if (is_new) {
    LogicNode node{.kind = kind, .operands = bits, .leaves = cut(bits)};
    for (const LogicId leaf : node.leaves) {
      node.depth = std::max(node.depth, nodes_[leaf].depth + 1);
    }
    entry->second = add(std::move(node));
  }
  return entry->second;
}

bool Logic::is_gate(Bit bit) const {
  return !nodes_[bit.node].operands.empty();
}

// The LUT inputs that an operand takes up if it has no register of its own, where it may have none.
std::vector<LogicId> Logic::share_of(Bit bit) const {
  const LogicNode& node = nodes_[bit.node];
  return is_gate(bit) && node.name.empty() ? node.leaves : std::vector{bit.node};
}

// Takes in the deepest operands if that saves a stage, and then the unnamed ones that still fit.
std::vector<LogicId> Logic::cut(const std::vector<Bit>& bits) const {
  const auto leaves_with = [&](const std::vector<bool>& inside) {
    std::vector<LogicId> leaves;
    for (std::size_t i = 0; i < bits.size(); ++i) {
      leaves = united(leaves, inside[i] ? nodes_[bits[i].node].leaves : std::vector{bits[i].node});
    }
    return leaves;
  };
  const auto chosen = [&](auto predicate) {
    std::vector<bool> inside(bits.size());
    std::transform(bits.begin(), bits.end(), inside.begin(), predicate);
    return inside;
  };
  const auto is_unnamed = [&](Bit bit) { return is_gate(bit) && nodes_[bit.node].name.empty(); };
  const int deepest = depth(std::ranges::max(bits, {}, [&](Bit bit) { return depth(bit); }));
  const bool can_save_stage =
      std::ranges::all_of(bits, [&](Bit bit) { return depth(bit) < deepest || is_gate(bit); });

  std::vector<bool> inside = chosen([&](Bit bit) { return depth(bit) == deepest; });
  if (!can_save_stage || leaves_with(inside).size() > kLutInputs) {
    inside = chosen(is_unnamed);
    if (leaves_with(inside).size() > kLutInputs) {
      inside.assign(bits.size(), false);
    }
  }
  for (std::size_t i = 0; i < bits.size(); ++i) {
    if (!inside[i] && is_unnamed(bits[i])) {
      inside[i] = true;
      inside[i] = leaves_with(inside).size() <= kLutInputs;
    }
  }
  return leaves_with(inside);
}

Bit Logic::add(LogicNode node) {
  return {nodes_.add(std::move(node))};
}

}  // namespace fsmith::circuit
