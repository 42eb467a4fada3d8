#include "verilog/write.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/escape.h"
#include "verilog/section.h"
#include "verilog/template.h"

namespace fsmith {
namespace {

// Some tools cannot read a much longer line.
constexpr std::size_t kLongestPatternText = 1000;
// Where the skeleton's own statements insert an expression, at most.
constexpr std::size_t kValueColumn = 26;

std::string flag(bool is_set) {
  return is_set ? "yes" : "";
}

std::string options_line(const Header& header) {
  const CircuitOptions& options = header.options;
  return fmt::format("--mode {} --encoding {} --report {} --bytes {}{}",
                     name_of(kModeNames, header.mode), name_of(kEncodingNames, options.encoding),
                     name_of(kReportNames, options.report), options.lanes,
                     options.register_ready ? " --register-ready" : "");
}

void add_header(TemplateData& data, const CircuitSummary& summary, const Header& header) {
  data.fields.insert({
      {"options", options_line(header)},
      {"machines", summary.describe_machines()},
      {"latency", counted(summary.latency, "clock")},
      {"lookahead", summary.lookahead > 0 ? counted(summary.lookahead, "byte") : ""},
      {"by_frame", flag(header.options.report == Report::Frame)},
      {"wide", flag(header.options.lanes > 1)},
      {"pattern_count", std::to_string(header.patterns.size())},
  });
  for (std::size_t bit = 0; bit < header.patterns.size(); ++bit) {
    const std::string& text = header.patterns[bit];
    const std::string shown =
        text.substr(0, kLongestPatternText) + (text.size() > kLongestPatternText ? "..." : "");
    data.lists["patterns"].push_back(
        {{"bit", std::to_string(bit)}, {"text", text.empty() ? "(empty)" : inert_comment(shown)}});
  }
}

void add_ports(TemplateData& data, const Circuit& circuit) {
  const std::size_t column =
      range_of(std::max(circuit.input.data.width, circuit.output.data.width)).size();
  const auto padded = [&](const std::string& range) { return fmt::format("{:{}}", range, column); };
  data.fields.insert({
      {"no_range", padded("")},
      {"data_range", padded(range_of(circuit.input.data.width))},
      {"keep_range", padded(range_of(circuit.input.keep.width))},
      {"result_range", padded(range_of(circuit.output.data.width))},
  });
}

void add_body(TemplateData& data, const Circuit& circuit, const ExpressionWriter& writer) {
  for (const Section& section : circuit.sections) {
    if (std::string text = write_section(section, writer); !text.empty()) {
      data.lists["sections"].push_back({{"text", std::move(text)}});
    }
  }
  const auto value = [&](const Expr& expr) {
    return wrap(writer.write(expr), kValueColumn, "      ");
  };
  std::vector<Expr> unread = unread_bits(circuit);
  unread.push_back(constant(0));
  data.fields.insert({
      {"skid", flag(circuit.skid_buffer.has_value())},
      {"beat_range", range_of(circuit.output.data.width + 1)},
      {"result_valid", value(circuit.output.valid)},
      {"result_last", value(circuit.output.last)},
      {"result_data", value(circuit.output.data)},
      {"unread", unread.size() > 1 ? value(concat(unread)) : ""},
  });
}

}  // namespace

std::string write_verilog(const Circuit& circuit, const std::string& module, const Header& header) {
  TemplateData data{{{"module", module}}};
  add_header(data, circuit.summary, header);
  add_ports(data, circuit);
  add_body(data, circuit, ExpressionWriter(circuit, module));
  return fill_template("axis_matcher.v", data);
}

}  // namespace fsmith
