#include "circuit/ir/circuit.h"

#include <algorithm>
#include <utility>

namespace fsmith::circuit {
namespace {

class ReadBits {
 public:
  explicit ReadBits(const Circuit& circuit) {
    for (const Signal& signal : circuit.signals) {
      bits_.add(std::vector<bool>(signal.width));
    }
  }

  void add(const Expr& expr) {
    if (expr.op == Expr::Op::Signal) {
      std::fill_n(bits_[expr.signal].begin() + static_cast<std::ptrdiff_t>(expr.low), expr.width,
                  true);
    }
    for (const Expr& operand : expr.operands) {
      add(operand);
    }
  }

  void add(const Section& section) {
    for (const Wire& wire : section.wires) {
      add(wire.value);
    }
    for (const Rom& rom : section.roms) {
      add(rom.address);
      add(rom.enable);
    }
    for (const Ram& ram : section.rams) {
      for (const Expr* port : {&ram.read_address, &ram.read_enable, &ram.write_address,
                               &ram.write_enable, &ram.write_data}) {
        add(*port);
      }
    }
    for (const RegisterBank& bank : section.banks) {
      if (bank.registers.empty()) {
        continue;
      }
      add(bank.enable);
      add(bank.clear.value_or(Expr()));
      for (const Register& reg : bank.registers) {
        add(reg.next);
      }
    }
  }

  [[nodiscard]] std::vector<Expr> gaps() const {
    std::vector<Expr> runs;
    for (const SignalId id : bits_.ids()) {
      for (std::size_t bit = 0; bit < bits_[id].size(); ++bit) {
        if (bits_[id][bit]) {
          continue;
        }
        if (bit > 0 && !bits_[id][bit - 1]) {
          ++runs.back().width;
        } else {
          runs.push_back({.op = Expr::Op::Signal, .signal = id, .low = bit});
        }
      }
    }
    return runs;
  }

 private:
  IdVector<SignalId, std::vector<bool>> bits_;
};

}  // namespace

Circuit::Circuit(std::size_t lanes, bool has_skid_buffer)
    : advance(add_signal("advance")),
      input{add_signal("s_axis_tdata", 8 * lanes), add_signal("s_axis_tkeep", lanes),
            add_signal("s_axis_tlast"), add_signal("s_axis_tvalid")} {
  signals[input.keep.signal].is_vector = true;
  if (has_skid_buffer) {
    skid_buffer = {add_signal("skid_full_q"), add_signal("m_axis_tready"),
                   add_signal("result_valid")};
  }
}

Expr Circuit::add_signal(std::string name, std::size_t width, std::string comment) {
  const SignalId id = signals.add({std::move(name), width, std::move(comment), width > 1});
  return {.op = Expr::Op::Signal, .width = width, .signal = id};
}

Expr Circuit::add_wire(Section& section, std::string name, Expr value, std::string comment) {
  Expr wire = add_signal(std::move(name), value.width, std::move(comment));
  section.wires.push_back({wire.signal, std::move(value)});
  return wire;
}

std::vector<Expr> unread_bits(const Circuit& circuit) {
  ReadBits read(circuit);
  for (const Expr* used :
       {&circuit.advance, &circuit.output.data, &circuit.output.last, &circuit.output.valid}) {
    read.add(*used);
  }
  for (const Section& section : circuit.sections) {
    read.add(section);
  }
  return read.gaps();
}

}  // namespace fsmith::circuit
