#include "verilog/section.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <vector>

#include "support/template.h"
#include "verilog/header.h"
#include "verilog/ram.h"
#include "verilog/rom.h"

namespace fsmith::verilog {
namespace {

using Lines = std::vector<std::string>;

// Without these, Yosys and Synplify find the machine and encode it their own way.
constexpr std::string_view kKeepEncoding = R"((* fsm_encoding = "none", syn_encoding = "user" *) )";

// Verilator 5.006 can turn a process into a table, and loses its enable if it has many registers.
constexpr std::size_t kMostRegistersInProcess = 32;

std::string joined(const Lines& lines, std::string_view separator) {
  return fmt::format("{}", fmt::join(lines, separator));
}

std::string declared(circuit::SignalId id, const ExpressionWriter& writer) {
  const circuit::Signal& signal = writer.signal(id);
  return (signal.is_vector ? range_of(signal.width) + ' ' : "") + writer.name(id);
}

std::string remark(circuit::SignalId id, const ExpressionWriter& writer) {
  const std::string& comment = writer.signal(id).comment;
  return comment.empty() ? "" : "  // " + inert_comment(comment);
}

std::string write_process(const circuit::RegisterBank& bank,
                          std::span<const circuit::Register> registers,
                          const ExpressionWriter& writer, circuit::ResetStyle style) {
  const std::size_t indent = bank.clear ? 8 : 6;
  Lines initial_values;
  Lines next_values;
  for (const circuit::Register& reg : registers) {
    const std::string& name = writer.name(reg.signal);
    const circuit::Expr initial = circuit::constant(reg.initial, writer.signal(reg.signal).width);
    initial_values.push_back(
        statement(indent, fmt::format("{} <= {};", name, writer.write(initial))));
    next_values.push_back(
        statement(indent, fmt::format("{} <= {};", name, writer.write(reg.next))));
  }
  TemplateData data{reset_fields(style)};
  data.fields.insert({
      {"has_reset", yes_if(bank.has_reset)},
      {"enable", bank.has_reset && bank.enable.is_constant(true) ? "" : writer.write(bank.enable)},
      {"clear", bank.clear ? writer.write(*bank.clear) : ""},
      {"initial_values", joined(initial_values, "\n")},
      {"next_values", joined(next_values, "\n")},
  });
  std::string text = fill_template("register_bank.v", data);
  text.pop_back();
  return text;
}

}  // namespace

std::string write_section(const circuit::Section& section, const ExpressionWriter& writer,
                          circuit::ResetStyle style) {
  Lines registers;
  Lines processes;
  const auto declare = [&](circuit::SignalId id, std::string_view attributes = "") {
    registers.push_back(
        fmt::format("  {}reg {};{}", attributes, declared(id, writer), remark(id, writer)));
  };
  for (const circuit::Wire& constant : section.constants) {
    registers.push_back(fmt::format("  localparam {} = {};", declared(constant.signal, writer),
                                    writer.write(constant.value)));
  }
  std::ranges::for_each(section.early_registers, declare);
  for (const circuit::RegisterBank& bank : section.banks) {
    for (const circuit::Register& reg : bank.registers) {
      if (!writer.signal(reg.signal).is_declared_early) {
        declare(reg.signal, bank.holds_state ? kKeepEncoding : "");
      }
    }
    for (std::span<const circuit::Register> rest = bank.registers; !rest.empty();) {
      const std::size_t count = std::min(rest.size(), kMostRegistersInProcess);
      processes.push_back(write_process(bank, rest.first(count), writer, style));
      rest = rest.subspan(count);
    }
  }
  for (const circuit::Rom& rom : section.roms) {
    declare(rom.word);
    processes.push_back(write_rom(rom, writer));
  }
  for (const circuit::Ram& ram : section.rams) {
    declare(ram.word);
    processes.push_back(write_ram(ram, writer));
  }
  Lines wires;
  for (const circuit::Wire& wire : section.wires) {
    const std::string text =
        fmt::format("wire {} = {};", declared(wire.signal, writer), writer.write(wire.value));
    wires.push_back(statement(2, text) + remark(wire.signal, writer));
  }

  Lines paragraphs{joined(registers, "\n"), joined(wires, "\n"), joined(processes, "\n\n")};
  std::erase(paragraphs, "");
  if (paragraphs.empty()) {
    return "";
  }
  std::string heading = fmt::format("  // ---- {} ----", inert_comment(section.title));
  if (!section.comment.empty()) {
    heading += "\n  // " + wrap(inert_comment(section.comment), 5, "  // ");
  }
  return heading + "\n\n" + joined(paragraphs, "\n\n");
}

}  // namespace fsmith::verilog
