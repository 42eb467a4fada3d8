#include "verilog/write.h"

#include "support/escape.h"
#include "support/template.h"
#include "verilog/section.h"

namespace fsmith::verilog {
namespace {

// Where the skeleton's own statements insert an expression, at most.
constexpr std::size_t kValueColumn = 26;

void add_body(TemplateData& data, const circuit::Circuit& circuit, const ExpressionWriter& writer,
              circuit::ResetStyle reset) {
  for (const circuit::Section& section : circuit.sections) {
    if (std::string text = write_section(section, writer, reset); !text.empty()) {
      data.lists["sections"].push_back({{"text", std::move(text)}});
    }
  }
  const auto value = [&](const circuit::Expr& expr) {
    return wrap(writer.write(expr), kValueColumn, "      ");
  };
  std::vector<circuit::Expr> unread = circuit::unread_bits(circuit);
  unread.push_back(circuit::constant(0));
  data.fields.insert({
      {"skid", yes_if(circuit.skid_buffer.has_value())},
      {"beat_range", range_of(circuit.output.data.width + 1)},
      {"input_ready", circuit.input_ready ? value(*circuit.input_ready) : ""},
      {"result_valid", value(circuit.output.valid)},
      {"result_last", value(circuit.output.last)},
      {"result_data", value(circuit.output.data)},
      {"unread", unread.size() > 1 ? value(circuit::concat(unread)) : ""},
  });
}

}  // namespace

std::string write_verilog(const circuit::Circuit& circuit, const std::string& module,
                          const Header& header) {
  const circuit::CircuitSummary& summary = circuit.summary;
  TemplateData data = header_data(module, header, summary);
  data.fields.insert({
      {"lookahead", summary.lookahead > 0 ? counted(summary.lookahead, "byte") : ""},
      {"by_frame", yes_if(header.options.report == circuit::Report::Frame)},
      {"lexer", yes_if(header.is_lexer)},
      {"backup", counted(summary.backup, "byte")},
      {"wide", yes_if(header.options.lanes > 1)},
      {"pattern_count", std::to_string(header.patterns.size())},
  });
  add_port_ranges(data, {{"data_range", circuit.input.data.width},
                         {"keep_range", circuit.input.keep.width},
                         {"result_range", circuit.output.data.width}});
  add_body(data, circuit, ExpressionWriter(circuit, module), header.options.reset);
  return fill_template("axis_matcher.v", data);
}

}  // namespace fsmith::verilog
