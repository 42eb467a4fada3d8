// A whole module as typed data, from its ports to its handshake: what the encodings build, the
// passes change and the Verilog printer prints.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "automata/ids.h"
#include "circuit/ir/expr.h"
#include "circuit/ir/ports.h"
#include "circuit/ir/summary.h"

namespace fsmith::circuit {

struct Signal {
  std::string name;        // Letters, digits and underscores. The writer makes it unique.
  std::size_t width = 1;   // 0 for the name of an array, and for a signal that a pass has removed.
  std::string comment;     // Any text.
  bool is_vector = false;  // It has a range even if it is one bit wide.
};

// Its signal may be an output port.
struct Wire {
  SignalId signal;
  Expr value;
};

struct Register {
  SignalId signal;
  Expr next;
  Expr initial;  // What a reset or a clear loads. A constant is widened to fit.
};

// Registers that share their control signals.
struct RegisterBank {
  Expr enable;
  bool has_reset = false;     // The reset port acts whether or not the bank is enabled.
  std::optional<Expr> clear;  // Acts only when it is.
  bool holds_state = false;   // Synthesis must keep the encoding.
  std::vector<Register> registers;
};

// A read-only memory with a registered output.
struct Rom {
  SignalId table;  // Only names the array.
  SignalId word;
  Expr address;
  Expr enable;
  std::vector<std::size_t> field_widths;  // A word's fields, the lowest first.
  std::vector<std::uint32_t> fields;      // Those of all words.

  [[nodiscard]] std::size_t depth() const { return fields.size() / field_widths.size(); }
  [[nodiscard]] std::uint32_t field(std::size_t word_address, std::size_t number) const {
    return fields[word_address * field_widths.size() + number];
  }
};

// A memory with a word for each address, and a registered output.
struct Ram {
  SignalId table;  // Only names the array.
  SignalId word;
  Expr read_address;
  Expr read_enable;
  Expr write_address;
  Expr write_enable;
  Expr write_data;
};

// A titled part of the circuit. It may read any signal.
struct Section {
  std::string title;
  std::string comment;
  std::vector<Wire> wires;
  std::vector<RegisterBank> banks;
  std::vector<Rom> roms;
  std::vector<Ram> rams;
  std::vector<Wire> constants;
};

// A rule for the module's user. A simulation says when it is broken; synthesis does not see it.
struct Check {
  Expr is_broken;
  std::string message;
};

struct Circuit {
  // The first signals are the ports, in order.
  Circuit(Ports all_ports, ResetStyle reset_style);

  [[nodiscard]] Expr whole(SignalId signal) const;
  // There must be one of that name.
  [[nodiscard]] Expr port(std::string_view name) const;
  [[nodiscard]] Expr in_reset() const;

  Expr add_signal(std::string name, std::size_t width = 1, std::string comment = {});
  // A new wire at the end of `section`.
  Expr add_wire(Section& section, std::string name, Expr value, std::string comment = {});
  Expr add_constant(Section& section, std::string name, Expr value, std::string comment = {});

  Ports ports;
  ResetStyle reset;
  IdVector<SignalId, Signal> signals;
  std::vector<Section> sections;
  std::vector<Check> checks;
  CircuitSummary summary;

  // For the comment at the top of the file.
  std::string title;
  std::vector<std::string> notes;  // Paragraphs.
  std::string item = "bit";        // What a pattern's number stands for.
};

// Visits each expression that a section reads. It may be const or not.
template <class AnySection, class Visit>
void for_each_expr(AnySection& section, Visit visit) {
  for (auto& wire : section.wires) {
    visit(wire.value);
  }
  for (auto& bank : section.banks) {
    for (auto& reg : bank.registers) {
      visit(reg.next);
      visit(reg.initial);
    }
    if (!bank.registers.empty()) {
      visit(bank.enable);
    }
    if (!bank.registers.empty() && bank.clear) {
      visit(*bank.clear);
    }
  }
  for (auto& rom : section.roms) {
    visit(rom.address);
    visit(rom.enable);
  }
  for (auto& ram : section.rams) {
    for (auto* input : {&ram.read_address, &ram.read_enable, &ram.write_address, &ram.write_enable,
                        &ram.write_data}) {
      visit(*input);
    }
  }
}

// Visits each signal, or slice of one, in an expression.
template <class Visit>
void for_each_read(const Expr& expr, const Visit& visit) {
  if (expr.op == Expr::Op::Signal) {
    visit(expr);
  }
  for (const Expr& operand : expr.operands) {
    for_each_read(operand, visit);
  }
}

// The runs of bits that neither the circuit nor its user reads.
std::vector<Expr> unread_bits(const Circuit& circuit);

}  // namespace fsmith::circuit
