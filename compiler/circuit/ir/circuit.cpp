#include "circuit/ir/circuit.h"

#include <algorithm>
#include <utility>

namespace fsmith::circuit {

Circuit::Circuit(Ports all_ports, ResetStyle reset_style)
    : ports(std::move(all_ports)), reset(reset_style) {
  for (const Port& each : ports) {
    signals.add({each.name, each.width, each.comment, each.is_vector});
  }
}

Expr Circuit::whole(SignalId signal) const {
  return {.op = Expr::Op::Signal, .width = signals[signal].width, .signal = signal};
}

Expr Circuit::port(std::string_view name) const {
  return whole(static_cast<SignalId>(std::ranges::find(ports, name, &Port::name) - ports.begin()));
}

Expr Circuit::in_reset() const {
  return reset.is_active_low ? !port(reset.port()) : port(reset.port());
}

Expr Circuit::add_signal(std::string name, std::size_t width, std::string comment) {
  return whole(signals.add({std::move(name), width, std::move(comment), width > 1}));
}

Expr Circuit::add_wire(Section& section, std::string name, Expr value, std::string comment) {
  Expr wire = add_signal(std::move(name), value.width, std::move(comment));
  section.wires.push_back({wire.signal, std::move(value)});
  return wire;
}

Expr Circuit::add_constant(Section& section, std::string name, Expr value, std::string comment) {
  Expr named = add_signal(std::move(name), value.width, std::move(comment));
  signals[named.signal].is_vector = true;
  section.constants.push_back({named.signal, std::move(value)});
  return named;
}

std::vector<Expr> unread_bits(const Circuit& circuit) {
  IdVector<SignalId, std::vector<bool>> is_read;
  for (const Signal& signal : circuit.signals) {
    const std::size_t number = is_read.size();
    const bool is_used_outside = number < circuit.ports.size() &&
                                 (circuit.ports[number].direction == Direction::Output ||
                                  signal.name == "clk" || signal.name == circuit.reset.port());
    is_read.add(std::vector<bool>(signal.width, is_used_outside));
  }
  const auto mark = [&](const Expr& bits) {
    std::fill_n(is_read[bits.signal].begin() + static_cast<std::ptrdiff_t>(bits.low), bits.width,
                true);
  };
  for (const Section& section : circuit.sections) {
    for_each_expr(section, [&](const Expr& expr) { for_each_read(expr, mark); });
  }

  std::vector<Expr> runs;
  for (const SignalId id : is_read.ids()) {
    for (std::size_t bit = 0; bit < is_read[id].size(); ++bit) {
      if (is_read[id][bit]) {
        continue;
      }
      if (bit > 0 && !is_read[id][bit - 1]) {
        ++runs.back().width;
      } else {
        runs.push_back(slice(circuit.whole(id), bit));
      }
    }
  }
  return runs;
}

}  // namespace fsmith::circuit
