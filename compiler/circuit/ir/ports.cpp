#include "circuit/ir/ports.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

namespace fsmith::circuit {
namespace {

// Vivado's block designer finds the buses, their clock and the reset's polarity by these.
std::string interface_of(std::string_view kind, std::string_view name, std::string_view role,
                         std::string_view parameters = {}) {
  return fmt::format(
      R"(X_INTERFACE_INFO = "xilinx.com:{}:1.0 {} {}"{})", kind, name, role,
      parameters.empty() ? "" : fmt::format(R"(, X_INTERFACE_PARAMETER = "{}")", parameters));
}

// `flows` is the direction of its beats. `fields` are the vectors among its signals.
void add_bus(Ports& ports, std::string_view bus, Direction flows,
             const std::vector<Sideband>& fields, const std::vector<Sideband>& sidebands) {
  const auto add = [&](Sideband signal, Direction direction, bool is_vector) {
    std::string role = fmt::format("T{}", signal.name);
    std::ranges::transform(role, role.begin(), [](unsigned char c) { return std::toupper(c); });
    ports.push_back({fmt::format("{}_t{}", bus, signal.name), direction, signal.width, is_vector,
                     "", interface_of("interface:axis", bus, role)});
  };
  for (const Sideband& field : fields) {
    add(field, flows, true);
  }
  add({"last", 1}, flows, false);
  add({"valid", 1}, flows, false);
  add({"ready", 1}, flows == Direction::Input ? Direction::Output : Direction::Input, false);
  for (const Sideband& sideband : sidebands) {
    add(sideband, flows, true);
  }
}

}  // namespace

Port clock_port(ResetStyle reset, std::string_view buses) {
  const std::string parameters =
      fmt::format("{}ASSOCIATED_RESET {}",
                  buses.empty() ? "" : fmt::format("ASSOCIATED_BUSIF {}, ", buses), reset.port());
  return {.name = "clk", .attributes = interface_of("signal:clock", "clk", "CLK", parameters)};
}

Port reset_port(ResetStyle style) {
  return {.name = style.port(),
          .comment = fmt::format("{}ynchronous, active {}.", style.is_async ? "As" : "S",
                                 style.is_active_low ? "low" : "high"),
          .attributes =
              interface_of("signal:reset", style.port(), "RST",
                           style.is_active_low ? "POLARITY ACTIVE_LOW" : "POLARITY ACTIVE_HIGH")};
}

Ports stream_ports(const CircuitOptions& options, std::size_t result_bits) {
  Ports ports{clock_port(options.reset, "s_axis:m_axis"), reset_port(options.reset)};
  add_bus(ports, "s_axis", Direction::Input, {{"data", 8 * options.lanes}, {"keep", options.lanes}},
          options.sidebands());
  add_bus(ports, "m_axis", Direction::Output, {{"data", (result_bits + 7) / 8 * 8}},
          options.sidebands());
  return ports;
}

}  // namespace fsmith::circuit
