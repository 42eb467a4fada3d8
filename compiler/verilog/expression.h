// Expressions as Verilog text.
#pragma once

#include <string>
#include <string_view>

#include "circuit/ir/circuit.h"
#include "support/template.h"
#include "verilog/names.h"

namespace fsmith::verilog {

class ExpressionWriter {
 public:
  ExpressionWriter(const circuit::Circuit& circuit, const std::string& module);

  [[nodiscard]] const circuit::Signal& signal(circuit::SignalId id) const {
    return circuit_.signals[id];
  }
  [[nodiscard]] const std::string& name(circuit::SignalId id) const { return names_[id]; }

  // On one line, however long.
  [[nodiscard]] std::string write(const circuit::Expr& expr) const;

 private:
  [[nodiscard]] std::string write_signal(const circuit::Expr& expr) const;
  [[nodiscard]] std::string write_not(const circuit::Expr& operand) const;
  [[nodiscard]] std::string write_gate(const circuit::Expr& expr) const;
  [[nodiscard]] std::string write_operand(const circuit::Expr& operand,
                                          circuit::Expr::Op parent) const;
  [[nodiscard]] std::string join(const circuit::Expr& expr, std::string_view separator) const;

  const circuit::Circuit& circuit_;
  SignalNames names_;
};

// Breaks `text` at spaces into lines of at most 100 columns. It starts at `column`, and each later
// line starts with `lead`.
std::string wrap(std::string_view text, std::size_t column, std::string_view lead);

// `text`, indented and wrapped.
std::string statement(std::size_t indent, std::string_view text);

// A skeleton of hdl_templates/, filled in, with no final newline.
std::string fill_block(std::string_view file_name, TemplateFields fields);

// As in [7:0].
std::string range_of(std::size_t width);

}  // namespace fsmith::verilog
