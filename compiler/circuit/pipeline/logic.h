// Functions of one beat, with no timing yet. Equal functions are shared, and each is cut so that
// it fits one four-input LUT; the pipeline then puts a register behind each LUT.
#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "automata/ids.h"
#include "circuit/ir/expr.h"

namespace fsmith::circuit {

inline constexpr std::size_t kLutInputs = 4;

// A position in the pipeline. The state machines are at stage 0, so decoding has negative stages.
using Stage = int;

enum class LogicId : std::uint32_t {};

struct Bit {
  LogicId node{};
  bool negated = false;

  Bit operator!() const { return {node, !negated}; }
  // NOLINTNEXTLINE(readability-implicit-bool-conversion): the compiler writes that code.
  auto operator<=>(const Bit&) const = default;
};

inline constexpr Bit kTrue{};
inline constexpr Bit kFalse{.negated = true};

struct LogicNode {
  enum class Kind : std::uint8_t {
    True,
    Input,   // `expr`, where the beat enters.
    Source,  // `expr`, at `stage`.
    Nibble,  // Whether the nibble that is leaf 0 is in `mask`, and all other leaves are true.
    And,
    Or,
  };

  Kind kind = Kind::True;
  Expr expr;
  std::size_t low = 0;  // Where the nibble starts in its leaf.
  std::uint16_t mask = 0;
  std::vector<Bit> operands;
  // The inputs of the node's LUT. Operands that are not among them are computed inside it.
  std::vector<LogicId> leaves;
  // Registers from the beat's entry to this value; see Logic::kStageZero.
  int depth = 0;
  std::string name;
  std::string comment;
};

class Logic {
 public:
  // The depth of stage 0. Decoding can be moved as far ahead as it needs, so whatever depends on
  // the state is deeper than all that does not.
  static constexpr int kStageZero = 1 << 20;

  Logic() { nodes_.add({}); }

  Bit input(Expr expr, std::string name);
  Bit source(Expr expr, Stage stage);
  // `byte` is an input of eight bits. `guard` is kTrue or an input of one.
  Bit nibble(Bit byte, std::size_t low, std::uint16_t mask, Bit guard);

  Bit all_of(std::vector<Bit> bits) { return gate(LogicNode::Kind::And, std::move(bits)); }
  Bit any_of(std::vector<Bit> bits) { return gate(LogicNode::Kind::Or, std::move(bits)); }

  // Marks `bit` as worth a register of its own. The first name stays.
  Bit name(Bit bit, std::string name, std::string comment = {});

  const LogicNode& operator[](LogicId id) const { return nodes_[id]; }
  [[nodiscard]] int depth(Bit bit) const { return nodes_[bit.node].depth; }
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }

 private:
  Bit gate(LogicNode::Kind kind, std::vector<Bit> bits);
  Bit add_gate(LogicNode::Kind kind, std::vector<Bit> bits);
  std::vector<Bit> pack(LogicNode::Kind kind, std::vector<Bit> bits);
  [[nodiscard]] bool is_gate(Bit bit) const;
  [[nodiscard]] std::vector<LogicId> share_of(Bit bit) const;
  [[nodiscard]] std::vector<LogicId> cut(const std::vector<Bit>& bits) const;
  Bit add(LogicNode node);

  IdVector<LogicId, LogicNode> nodes_;
  std::map<std::pair<LogicNode::Kind, std::vector<Bit>>, Bit> gates_;
  std::map<std::tuple<Bit, std::size_t, std::uint16_t, Bit>, Bit> nibbles_;
};

}  // namespace fsmith::circuit
