#include "circuit/ir/ports.h"

#include <fmt/core.h>

namespace fsmith::circuit {
namespace {

constexpr Direction kIn = Direction::Input;
constexpr Direction kOut = Direction::Output;

}  // namespace

Port reset_port(ResetStyle style) {
  return {.name = style.port(),
          .comment = fmt::format("{}ynchronous, active {}.", style.is_async ? "As" : "S",
                                 style.is_active_low ? "low" : "high")};
}

Ports stream_ports(const CircuitOptions& options, std::size_t result_bits) {
  return {{"clk"},
          reset_port(options.reset),
          {"s_axis_tdata", kIn, 8 * options.lanes, true},
          {"s_axis_tkeep", kIn, options.lanes, true},
          {"s_axis_tlast"},
          {"s_axis_tvalid"},
          {"s_axis_tready", kOut},
          {"m_axis_tdata", kOut, (result_bits + 7) / 8 * 8, true},
          {"m_axis_tlast", kOut},
          {"m_axis_tvalid", kOut},
          {"m_axis_tready"}};
}

}  // namespace fsmith::circuit
