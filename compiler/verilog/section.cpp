#include "verilog/section.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <span>

#include "support/template.h"

namespace fsmith::verilog {

using namespace circuit;

namespace {

using Lines = std::vector<std::string>;

// Without these, Yosys and Synplify find the machine and encode it their own way.
constexpr std::string_view kStateRegister =
    R"((* fsm_encoding = "none", syn_encoding = "user" *) reg)";

// Verilator 5.006 can turn a process into a table, and loses its enable if it has many registers.
constexpr std::size_t kMostRegistersInProcess = 32;

std::string joined(const Lines& lines) {
  return fmt::format("{}", fmt::join(lines, "\n"));
}

// A signal is declared in its own section, unless an earlier line reads it.
class SectionWriter {
 public:
  SectionWriter(const Circuit& circuit, const ExpressionWriter& writer)
      : circuit_(circuit), writer_(writer), undeclared_(circuit.signals.size()) {
    for (const Section& section : circuit.sections) {
      for (const Wire& wire : section.wires) {
        if (index_of(wire.signal) >= circuit.ports.size()) {
          undeclared_[wire.signal] = wire.value.op == Expr::Op::Case ? "reg" : "wire";
        }
      }
      for_each_register(section,
                        [&](SignalId id, std::string_view type) { undeclared_[id] = type; });
    }
  }

  void append(const Section& section, std::string& text) {
    Lines constants;
    for (const Wire& constant : section.constants) {
      constants.push_back(fmt::format("  localparam {} = {};{}", with_range(constant.signal),
                                      writer_.write(constant.value), remark(constant.signal)));
    }
    for_each_register(section, [&](SignalId id, std::string_view /*type*/) { declare(id); });
    Lines wires;
    Lines processes;
    for (const Wire& wire : section.wires) {
      declare_reads(wire.value);
      if (wire.value.op == Expr::Op::Case) {
        processes.push_back(write_case(wire));
      } else {
        wires.push_back(write_wire(wire));
      }
    }
    for_each_expr(section, [&](const Expr& expr) { declare_reads(expr); });
    add_processes(section, processes);

    Lines paragraphs{joined(constants), joined(std::exchange(declarations_, {})), joined(wires)};
    std::erase(paragraphs, "");
    std::ranges::move(processes, std::back_inserter(paragraphs));
    text += paragraphs.empty() ? "" : '\n' + heading(section) + '\n';
    for (const std::string& paragraph : paragraphs) {
      text.append(1, '\n').append(paragraph).append(1, '\n');
    }
  }

 private:
  static void for_each_register(const Section& section, auto visit) {
    for (const RegisterBank& bank : section.banks) {
      for (const Register& reg : bank.registers) {
        visit(reg.signal, bank.holds_state ? kStateRegister : "reg");
      }
    }
    for (const Rom& rom : section.roms) {
      visit(rom.word, "reg");
    }
    for (const Ram& ram : section.rams) {
      visit(ram.word, "reg");
    }
  }

  static std::string heading(const Section& section) {
    const std::string title = fmt::format("  // ---- {} ----", inert_comment(section.title));
    return section.comment.empty()
               ? title
               : title + "\n  // " + wrap(inert_comment(section.comment), 5, "  // ");
  }

  [[nodiscard]] std::string with_range(SignalId id) const {
    const Signal& signal = circuit_.signals[id];
    return (signal.is_vector ? range_of(signal.width) + ' ' : "") + writer_.name(id);
  }

  [[nodiscard]] std::string remark(SignalId id) const {
    const std::string& comment = circuit_.signals[id].comment;
    return comment.empty() ? "" : "  // " + inert_comment(comment);
  }

  void declare(SignalId id) {
    if (const std::string_view type = std::exchange(undeclared_[id], {}); !type.empty()) {
      declarations_.push_back(fmt::format("  {} {};{}", type, with_range(id), remark(id)));
    }
  }

  void declare_reads(const Expr& expr) {
    for_each_read(expr, [&](const Expr& read) { declare(read.signal); });
  }

  std::string write_wire(const Wire& wire) {
    const std::string value = writer_.write(wire.value);
    if (std::exchange(undeclared_[wire.signal], {}).empty()) {
      return statement(2, fmt::format("assign {} = {};", writer_.name(wire.signal), value));
    }
    return statement(2, fmt::format("wire {} = {};", with_range(wire.signal), value)) +
           remark(wire.signal);
  }

  // A chain of selections under a label reads as `if` and `else`.
  std::string write_case(const Wire& wire) {
    declare(wire.signal);
    const std::vector<Expr>& operands = wire.value.operands;
    const auto assignment = [&](const Expr& value) {
      return fmt::format("{} = {};", writer_.name(wire.signal), writer_.write(value));
    };
    Lines arms;
    for (std::size_t label = 1; label + 1 < operands.size(); label += 2) {
      arms.push_back(statement(6, writer_.write(operands[label]) + ':'));
      const Expr* value = &operands[label + 1];
      std::string_view lead;
      for (; value->op == Expr::Op::Select; value = &value->operands[2], lead = "else ") {
        arms.push_back(
            statement(8, fmt::format("{}if ({}) {}", lead, writer_.write(value->operands[0]),
                                     assignment(value->operands[1]))));
      }
      arms.push_back(statement(8, fmt::format("{}{}", lead, assignment(*value))));
    }
    return fill_block("case.v", {{"word", writer_.write(operands.front())},
                                 {"arms", joined(arms)},
                                 {"default", assignment(operands.back())}});
  }

  [[nodiscard]] std::string write_bank(const RegisterBank& bank,
                                       std::span<const Register> registers) const {
    const auto assignment = [&](SignalId id, const Expr& value) {
      return statement(bank.clear ? 8 : 6,
                       fmt::format("{} <= {};", writer_.name(id), writer_.write(value)));
    };
    Lines initial_values;
    Lines next_values;
    for (const Register& reg : registers) {
      Expr initial = reg.initial;
      initial.width = circuit_.signals[reg.signal].width;
      initial_values.push_back(assignment(reg.signal, initial));
      next_values.push_back(assignment(reg.signal, reg.next));
    }
    TemplateFields fields = reset_fields(circuit_, writer_);
    fields.insert(
        {{"has_reset", yes_if(bank.has_reset)},
         {"enable",
          bank.has_reset && bank.enable.is_constant(true) ? "" : writer_.write(bank.enable)},
         {"clear", bank.clear ? writer_.write(*bank.clear) : ""},
         {"initial_values", joined(initial_values)},
         {"next_values", joined(next_values)}});
    return fill_block("register_bank.v", std::move(fields));
  }

  void add_processes(const Section& section, Lines& processes) const {
    for (const RegisterBank& bank : section.banks) {
      for (std::span<const Register> rest = bank.registers; !rest.empty();) {
        const std::size_t count = std::min(rest.size(), kMostRegistersInProcess);
        processes.push_back(write_bank(bank, rest.first(count)));
        rest = rest.subspan(count);
      }
    }
    for (const Rom& rom : section.roms) {
      processes.push_back(write_rom(rom, writer_));
    }
    for (const Ram& ram : section.rams) {
      processes.push_back(write_ram(ram, writer_));
    }
  }

  const Circuit& circuit_;
  const ExpressionWriter& writer_;
  IdVector<SignalId, std::string_view> undeclared_;  // Each one's type, until it is declared.
  Lines declarations_;
};

}  // namespace

TemplateFields reset_fields(const Circuit& circuit, const ExpressionWriter& writer) {
  const ResetStyle reset = circuit.reset;
  const std::string edge =
      fmt::format(" or {}edge {}", reset.is_active_low ? "neg" : "pos", reset.port());
  return {{"reset_edge", reset.is_async ? edge : ""},
          {"in_reset", writer.write(circuit.in_reset())}};
}

void append_sections(const Circuit& circuit, const ExpressionWriter& writer, std::string& text) {
  SectionWriter sections(circuit, writer);
  for (const Section& section : circuit.sections) {
    sections.append(section, text);
  }
}

}  // namespace fsmith::verilog
