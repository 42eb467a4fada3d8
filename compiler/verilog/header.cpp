#include "verilog/header.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/escape.h"
#include "verilog/expression.h"

namespace fsmith::verilog {
namespace {

// Some tools cannot read a much longer line.
constexpr std::size_t kLongestPatternText = 1000;
constexpr std::string_view kOptionsLead = "//           ";

}  // namespace

TemplateFields reset_fields(circuit::ResetStyle style) {
  const bool is_low = style.is_active_low;
  const char* edge = is_low ? " or negedge rst_n" : " or posedge rst";
  return {
      {"reset_port", is_low ? "rst_n" : "rst"},
      {"reset_style", fmt::format("{}ynchronous, active {}.", style.is_async ? "As" : "S",
                                  is_low ? "low" : "high")},
      {"reset_edge", style.is_async ? edge : ""},
      {"in_reset", is_low ? "!rst_n" : "rst"},
      // An asynchronous reset clears the valid bits at once, and must not be sampled as data.
      {"unless_in_reset", style.is_async ? "" : fmt::format(" && {}", is_low ? "rst_n" : "!rst")},
  };
}

TemplateData header_data(const std::string& module, const Header& header,
                         const circuit::CircuitSummary& summary) {
  TemplateData data{reset_fields(header.options.reset)};
  data.fields.insert({
      {"module", module},
      {"version", FSMITH_VERSION},
      {"options", wrap(inert_comment(header.recorded_options), kOptionsLead.size(), kOptionsLead)},
      {"machines", summary.describe_machines()},
      {"latency", counted(summary.latency, "clock")},
  });
  for (std::size_t bit = 0; bit < header.patterns.size(); ++bit) {
    const std::string& text = header.patterns[bit];
    const std::string shown =
        text.substr(0, kLongestPatternText) + (text.size() > kLongestPatternText ? "..." : "");
    data.lists["patterns"].push_back({{"bit", std::to_string(bit)},
                                      {"rule", std::to_string(bit + 1)},
                                      {"text", text.empty() ? "(empty)" : inert_comment(shown)}});
  }
  return data;
}

void add_port_ranges(TemplateData& data, const std::map<std::string, std::size_t>& widths) {
  std::size_t column = 0;
  for (const auto& port : widths) {
    column = std::max(column, range_of(port.second).size());
  }
  data.fields["no_range"] = std::string(column, ' ');
  for (const auto& [field, width] : widths) {
    data.fields[field] = fmt::format("{:{}}", range_of(width), column);
  }
}

}  // namespace fsmith::verilog
