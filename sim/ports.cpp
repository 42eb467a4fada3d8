#include "sim/ports.h"

#include <fmt/core.h>

#include <cstdlib>
#include <map>
#include <sstream>
#include <string>

#include "circuit/expr.h"
#include "support/diagnostic.h"
#include "support/escape.h"

namespace fsmith {
namespace {

struct Port {
  std::string_view direction;
  std::size_t bits = 1;

  bool operator==(const Port&) const = default;
};

using Ports = std::map<std::string, Port>;

constexpr std::string_view kInput = "input";
constexpr std::string_view kOutput = "output";

Ports wanted_ports(const BeatFormat& format) {
  const char* reset = format.wiring.reset.port();
  if (const std::optional<PlainWiring>& plain = format.wiring.plain) {
    return {{"clk", {kInput}},
            {reset, {kInput}},
            {"valid", {kInput}},
            {"symbol", {kInput, bits_for(plain->symbols.size())}},
            {"match", {kOutput, format.patterns}}};
  }
  return {{"clk", {kInput}},
          {reset, {kInput}},
          {"s_axis_tdata", {kInput, 8 * format.lanes}},
          {"s_axis_tkeep", {kInput, format.lanes}},
          {"s_axis_tlast", {kInput}},
          {"s_axis_tvalid", {kInput}},
          {"s_axis_tready", {kOutput}},
          {"m_axis_tdata", {kOutput, 8 * format.output_bytes()}},
          {"m_axis_tlast", {kOutput}},
          {"m_axis_tvalid", {kOutput}},
          {"m_axis_tready", {kInput}}};
}

std::string_view direction_of(std::string_view macro) {
  if (macro.starts_with("VL_INOUT")) {
    return "inout";
  }
  if (macro.starts_with("VL_IN")) {
    return kInput;
  }
  return macro.starts_with("VL_OUT") ? kOutput : "";
}

// Each is declared by a line like `VL_IN8(&s_axis_tdata,7,0);`.
Ports declared_ports(std::string_view model_header) {
  Ports ports;
  std::istringstream lines{std::string(model_header)};
  for (std::string line; std::getline(lines, line);) {
    std::istringstream fields(line);
    std::string macro;
    std::string name;
    long left = 0;
    long right = 0;
    char comma = 0;
    std::getline(fields >> std::ws, macro, '&');
    std::getline(fields, name, ',');
    if (fields >> left >> comma >> right && !direction_of(macro).empty()) {
      ports[name] = {direction_of(macro), static_cast<std::size_t>(std::abs(left - right)) + 1};
    }
  }
  return ports;
}

std::string describe(const Port& port) {
  return fmt::format("an {} of {}", port.direction, counted(port.bits, "bit"));
}

}  // namespace

void check_ports(std::string_view model_header, const BeatFormat& format, std::string_view file) {
  Ports declared = declared_ports(model_header);
  std::string misfits;
  for (const auto& [name, wanted] : wanted_ports(format)) {
    const auto found = declared.extract(name);
    if (found.empty()) {
      misfits += fmt::format("\n  {} is missing: it should be {}", name, describe(wanted));
    } else if (found.mapped() != wanted) {
      misfits += fmt::format("\n  {} is {}, but should be {}", name, describe(found.mapped()),
                             describe(wanted));
    }
  }
  // A further output does no harm.
  for (const auto& [name, port] : declared) {
    if (port.direction != kOutput) {
      misfits += fmt::format("\n  {} is {} that nothing would drive", name, describe(port));
    }
  }
  if (!misfits.empty()) {
    throw Error(ExitStatus::BadInput,
                fmt::format("the module in {} does not have the ports of {} at {} "
                            "a clock:{}",
                            printable(file),
                            format.tokens ? "a lexer"
                                          : "a matcher for " + counted(format.patterns, "pattern"),
                            counted(format.lanes, "byte"), misfits),
                "give the source and the options that the module was made from");
  }
}

}  // namespace fsmith
