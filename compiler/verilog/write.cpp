#include "verilog/write.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/escape.h"
#include "support/template.h"
#include "verilog/section.h"

namespace fsmith::verilog {

using namespace circuit;

namespace {

// Some tools cannot read a much longer line.
constexpr std::size_t kLongestPatternText = 1000;

TemplateData header_data(const Circuit& circuit, const Header& header) {
  constexpr std::string_view kOptionsLead = "//           ";
  TemplateData data{{
      {"title", circuit.title},
      {"version", FSMITH_VERSION},
      {"options", wrap(inert_comment(header.options), kOptionsLead.size(), kOptionsLead)},
      {"machines", circuit.summary.describe_machines()},
      {"latency", counted(circuit.summary.latency, "clock")},
      {"item", circuit.item},
      {"module", header.module},
  }};
  for (const std::string& note : circuit.notes) {
    data.lists["notes"].push_back({{"text", wrap(note, 3, "// ")}});
  }
  for (std::size_t number = 0; number < header.patterns.size(); ++number) {
    const std::string& text = header.patterns[number];
    const std::string shown =
        text.substr(0, kLongestPatternText) + (text.size() > kLongestPatternText ? "..." : "");
    data.lists["patterns"].push_back({{"number", std::to_string(number)},
                                      {"text", text.empty() ? "(empty)" : inert_comment(shown)}});
  }
  return data;
}

// Each has a line of its own.
std::string write_attributes(std::string attributes) {
  if (const std::size_t comma = attributes.find("\", "); comma != std::string::npos) {
    attributes.insert(comma + 2, "\n      ");
  }
  return attributes.empty() ? "" : fmt::format("    (* {} *)\n", attributes);
}

std::string write_ports(const Ports& ports) {
  const std::size_t column = range_of(std::ranges::max(ports, {}, &Port::width).width).size();
  std::string text;
  for (const Port& port : ports) {
    text += write_attributes(port.attributes);
    text += fmt::format(
        "    {:6} wire {:{}} {}{}{}\n", port.direction == Direction::Input ? "input" : "output",
        port.is_vector ? range_of(port.width) : "", column, port.name,
        &port == &ports.back() ? "" : ",", port.comment.empty() ? "" : "  // " + port.comment);
  }
  text.pop_back();
  return text;
}

std::string write_checks(const Circuit& circuit, const ExpressionWriter& writer) {
  TemplateData data{reset_fields(circuit, writer)};
  for (const Check& check : circuit.checks) {
    data.lists["checks"].push_back(
        {{"test", statement(6, fmt::format("if ({}) begin", writer.write(check.is_broken)))},
         {"message", check.message}});
  }
  return circuit.checks.empty() ? "" : '\n' + fill_template("checks.v", data);
}

}  // namespace

std::string write_verilog(const Circuit& circuit, const Header& header) {
  TemplateData data = header_data(circuit, header);
  data.fields["ports"] = write_ports(circuit.ports);
  const ExpressionWriter writer(circuit, header.module);
  std::string text = fill_template("module_head.v", data);
  append_sections(circuit, writer, text);
  if (std::vector<Expr> unread = unread_bits(circuit); !unread.empty()) {
    unread.push_back(constant(0));
    text += "\n  // Nothing needs these bits.\n";
    text += statement(2, fmt::format("wire unused_ok = &{};\n", writer.write(concat(unread))));
  }
  text += write_checks(circuit, writer);
  text += "\nendmodule\n\n`resetall\n";
  return text;
}

}  // namespace fsmith::verilog
