#include "verilog/expression.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

namespace fsmith::verilog {

using namespace circuit;

namespace {

using Op = Expr::Op;

constexpr std::size_t kLineWidth = 100;
// Tools recurse over a chain of operators, so a longer one is written as a reduction.
constexpr std::size_t kLongestChain = 6;
// Verilator takes time in the square of a concatenation's length, so a longer one is nested.
constexpr std::size_t kLongestReduction = 64;

bool is_reduction(const Expr& expr) {
  return (expr.op == Op::And || expr.op == Op::Or) && expr.operands.size() > kLongestChain;
}

// Its negation is written as a comparison with 0.
bool is_flat_or(const Expr& expr) {
  return expr.op == Op::Or && is_reduction(expr) && expr.operands.size() <= kLongestReduction;
}

bool is_comparison(const Expr& expr) {
  if (expr.op == Op::Not) {
    return expr.operands.front().op == Op::Equal || is_flat_or(expr.operands.front());
  }
  return expr.op == Op::Equal || expr.op == Op::AtMost;
}

bool is_primary(const Expr& expr) {
  return expr.op == Op::Constant || expr.op == Op::Signal || expr.op == Op::Concat;
}

Expr nested(const Expr& gate) {
  Expr outer{.op = gate.op};
  for (std::size_t i = 0; i < gate.operands.size(); ++i) {
    if (i % kLongestReduction == 0) {
      outer.operands.push_back({.op = gate.op});
    }
    outer.operands.back().operands.push_back(gate.operands[i]);
  }
  return outer;
}

std::string write_constant(const Expr& expr) {
  if (expr.radix == Expr::Radix::Character) {
    return fmt::format("\"{}\"", static_cast<char>(expr.value));
  }
  if (expr.radix == Expr::Radix::Decimal) {
    return fmt::format("{}'d{}", expr.width, expr.value);
  }
  return expr.radix == Expr::Radix::Binary || expr.width == 1
             ? fmt::format("{0}'b{1:0{0}b}", expr.width, expr.value)
             : fmt::format("{}'h{:x}", expr.width, expr.value);
}

// The last place within `columns` where a line may break: after a comma or an operator, or before a
// flag, if possible.
std::size_t break_in(std::string_view text, std::size_t columns) {
  const std::string_view line = text.substr(0, columns + 1);
  for (const std::string_view mark : {", ", "|| ", "&& ", " --", " "}) {
    const std::size_t found = line.rfind(mark);
    if (found != std::string_view::npos && (found > columns / 2 || mark == " ")) {
      return found + mark.rfind(' ');
    }
  }
  return text.find(' ');
}

}  // namespace

ExpressionWriter::ExpressionWriter(const Circuit& circuit, const std::string& module)
    : circuit_(circuit), names_(unique_names(circuit, module)) {}

std::string ExpressionWriter::write(const Expr& expr) const {
  switch (expr.op) {
    case Op::Constant:
      return write_constant(expr);
    case Op::Signal:
      return write_signal(expr);
    case Op::Not:
      return write_not(expr.operands.front());
    case Op::And:
    case Op::Or:
      return write_gate(expr);
    case Op::Xor:
      return join(expr, " ^ ");
    case Op::Equal:
      return join(expr, " == ");
    case Op::AtMost:
      return join(expr, " <= ");
    case Op::Mask:
      return fmt::format("{} & {{{}{{{}}}}}", write_operand(expr.operands[0], expr.op), expr.width,
                         write(expr.operands[1]));
    case Op::Case:
      throw std::logic_error("a case is not an expression in Verilog");
    case Op::Sum:
      return join(expr, " + ");
    case Op::Concat:
      return fmt::format("{{{}}}", join(expr, ", "));
    case Op::Select:
      break;
  }
  return fmt::format("{} ? {} : {}", write_operand(expr.operands[0], expr.op),
                     write_operand(expr.operands[1], expr.op),
                     write_operand(expr.operands[2], expr.op));
}

std::string ExpressionWriter::write_signal(const Expr& expr) const {
  const Signal& whole = signal(expr.signal);
  if (expr.width == whole.width) {
    return name(expr.signal);
  }
  return expr.width == 1
             ? fmt::format("{}[{}]", name(expr.signal), expr.low)
             : fmt::format("{}[{}:{}]", name(expr.signal), expr.low + expr.width - 1, expr.low);
}

std::string ExpressionWriter::write_not(const Expr& operand) const {
  if (operand.op == Op::Equal) {
    return join(operand, " != ");
  }
  if (is_flat_or(operand)) {
    return fmt::format("{{{}}} == {}'h0", join(operand, ", "), operand.operands.size());
  }
  return is_primary(operand) ? '!' + write(operand) : fmt::format("!({})", write(operand));
}

std::string ExpressionWriter::write_gate(const Expr& expr) const {
  if (expr.operands.size() > kLongestReduction) {
    return write(nested(expr));
  }
  if (is_reduction(expr)) {
    // Yosys would dissolve a reduction `|{...}` into each one that reads it, and lose the sharing.
    return expr.op == Op::And
               ? fmt::format("&{{{}}}", join(expr, ", "))
               : fmt::format("{{{}}} != {}'h0", join(expr, ", "), expr.operands.size());
  }
  return join(expr, expr.op == Op::And ? " && " : " || ");
}

std::string ExpressionWriter::write_operand(const Expr& operand, Op parent) const {
  const bool in_gate = parent == Op::And || parent == Op::Or;
  const bool is_bare = parent == Op::Concat || is_primary(operand) ||
                       (is_comparison(operand) ? in_gate : operand.op == Op::Not);
  return is_bare ? write(operand) : fmt::format("({})", write(operand));
}

std::string ExpressionWriter::join(const Expr& expr, std::string_view separator) const {
  const Op parent = is_reduction(expr) ? Op::Concat : expr.op;
  const std::size_t count = expr.operands.size();
  std::string text;
  for (std::size_t i = 0; i < count; ++i) {
    text += i == 0 ? "" : separator;
    text += write_operand(expr.operands[expr.op == Op::Concat ? count - 1 - i : i], parent);
  }
  return text;
}

std::string wrap(std::string_view text, std::size_t column, std::string_view lead) {
  std::string lines;
  std::size_t columns = kLineWidth - std::min(column, kLineWidth);
  while (text.size() > columns) {
    const std::size_t space = break_in(text, columns);
    if (space == std::string_view::npos) {
      break;
    }
    lines += fmt::format("{}\n{}", text.substr(0, space), lead);
    text.remove_prefix(space + 1);
    columns = kLineWidth - lead.size();
  }
  return lines.append(text);
}

std::string statement(std::size_t indent, std::string_view text) {
  return std::string(indent, ' ') + wrap(text, indent, std::string(indent + 4, ' '));
}

std::string fill_block(std::string_view file_name, TemplateFields fields) {
  std::string text = fill_template(file_name, {std::move(fields)});
  text.pop_back();
  return text;
}

std::string range_of(std::size_t width) {
  return fmt::format("[{}:0]", width - 1);
}

}  // namespace fsmith::verilog
