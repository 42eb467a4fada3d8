// A circuit's size and speed on an FPGA of four-input LUTs, guessed without running a tool. That is
// good for comparing two circuits, not as a figure. Block RAM is not counted.
#include <algorithm>
#include <cmath>
#include <optional>

#include "circuit/passes.h"
#include "circuit/pipeline/logic.h"

namespace fsmith::circuit {
namespace {

// Fitted to iCE40 HX results: a clock period is a fixed part and a part for each level of LUTs.
constexpr double kFixedNanoseconds = 1.7;
constexpr double kLevelNanoseconds = 1.3;

// Logic is taken as trees. Each LUT joins four inputs into one, so n inputs take (n - 1) / 3 LUTs
// and log4(n) levels.
struct Cone {
  double inputs = 0;  // Read directly.
  double leaves = 0;  // With those behind the wires that it reads.
};

class Estimator {
 public:
  explicit Estimator(const Circuit& circuit)
      : leaves_(circuit.signals.size(), 1.0), is_live_(circuit.signals.size(), false) {
    mark_live(circuit);
    for (const Section& section : circuit.sections) {
      for (const Wire& wire : section.wires) {
        const Cone cone = cone_of(wire.value);
        leaves_[wire.signal] = cone.leaves / static_cast<double>(wire.value.width);
        cells_ += is_live_[wire.signal] ? luts_for(cone, wire.value.width) : 0;
      }
      for (const RegisterBank& bank : section.banks) {
        for (const Register& reg : bank.registers) {
          add_register(reg);
        }
      }
    }
  }

  // Megahertz for each cell.
  [[nodiscard]] double merit() const {
    const double levels = std::ceil(std::log2(most_leaves_) / 2);
    return 1000 / (kFixedNanoseconds + kLevelNanoseconds * levels) / cells_;
  }

 private:
  static double luts_for(const Cone& cone, std::size_t width) {
    return std::max(0.0, cone.inputs - static_cast<double>(width)) / (kLutInputs - 1);
  }

  // Synthesis removes what no output depends on.
  void mark_live(const Circuit& circuit) {
    IdVector<SignalId, const Expr*> definitions(circuit.signals.size());
    for (const Section& section : circuit.sections) {
      for (const Wire& wire : section.wires) {
        definitions[wire.signal] = &wire.value;
      }
      for (const RegisterBank& bank : section.banks) {
        for (const Register& reg : bank.registers) {
          definitions[reg.signal] = &reg.next;
        }
      }
    }
    std::vector<const Expr*> pending;
    for (const SignalId port : IdRange<SignalId>(circuit.ports.size())) {
      if (definitions[port] != nullptr) {
        pending.push_back(definitions[port]);
      }
    }
    while (!pending.empty()) {
      const Expr& expr = *pending.back();
      pending.pop_back();
      for (const Expr& operand : expr.operands) {
        pending.push_back(&operand);
      }
      if (expr.op == Expr::Op::Signal && !is_live_[expr.signal]) {
        is_live_[expr.signal] = true;
        if (definitions[expr.signal] != nullptr) {
          pending.push_back(definitions[expr.signal]);
        }
      }
    }
  }

  void add_register(const Register& reg) {
    if (!is_live_[reg.signal]) {
      return;
    }
    const auto width = static_cast<double>(reg.next.width);
    const Cone cone = cone_of(reg.next);
    cells_ += std::max(width, std::ceil(luts_for(cone, reg.next.width)));
    most_leaves_ = std::max(most_leaves_, cone.leaves / width);
  }

  [[nodiscard]] Cone cone_of(const Expr& expr) const {
    const auto width = static_cast<double>(expr.width);
    if (expr.op == Expr::Op::Signal) {
      return {width, width * leaves_[expr.signal]};
    }
    Cone cone;
    for (const Expr& operand : expr.operands) {
      const Cone part = cone_of(operand);
      cone = {cone.inputs + part.inputs, cone.leaves + part.leaves};
    }
    return cone;
  }

  IdVector<SignalId, double> leaves_;
  IdVector<SignalId, bool> is_live_;
  double cells_ = 1;
  double most_leaves_ = kLutInputs;
};

}  // namespace

std::pair<Plan, Circuit> best_circuit(const Recipe& recipe, std::vector<Plan> plans) {
  std::optional<std::pair<Plan, Circuit>> best;
  for (Plan& plan : plans) {
    Circuit circuit = recipe.build(plan);
    if (!best || Estimator(circuit).merit() > Estimator(best->second).merit()) {
      best.emplace(std::move(plan), std::move(circuit));
    }
  }
  return std::move(best).value();
}

}  // namespace fsmith::circuit
