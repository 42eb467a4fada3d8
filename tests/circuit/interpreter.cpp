#include "circuit/interpreter.h"

#include <algorithm>
#include <bitset>
#include <map>
#include <random>
#include <utility>

namespace fsmith::test {
namespace {

using namespace circuit;

constexpr std::size_t kWidest = 256;
using Value = std::bitset<kWidest>;

Value low_bits(const Value& value, std::size_t width) {
  return value & (~Value() >> (kWidest - width));
}

struct Beat {
  std::string bytes;
  bool last = false;
};

struct Result {
  std::vector<std::size_t> bits;
  bool last = false;
};

class Interpreter {
 public:
  Interpreter(const Circuit& circuit, std::uint32_t seed) : circuit_(circuit), random_(seed) {
    for (const Signal& signal : circuit.signals) {
      values_.add(junk(signal.width));
    }
  }

  bool chance() { return random_() % 3 == 0; }

  // Returns whether the circuit is ready. `beat` is null while the input is not valid.
  bool settle(bool reset, const Beat* beat, bool sink_ready) {
    const Stream& input = circuit_.input;
    Value data = junk(input.data.width);
    Value keep = beat != nullptr ? Value() : junk(input.keep.width);
    for (std::size_t lane = 0; beat != nullptr && lane < beat->bytes.size(); ++lane) {
      data &= ~(Value(0xff) << (8 * lane));
      data |= Value(static_cast<unsigned char>(beat->bytes[lane])) << (8 * lane);
      keep.set(lane);
    }
    values_[input.data.signal] = data;
    values_[input.keep.signal] = keep;
    set(input.last, beat != nullptr ? beat->last : chance());
    set(input.valid, beat != nullptr);
    in_reset_ = reset;
    has_room_ = sink_ready || reset || !offers_beat();
    if (circuit_.skid_buffer) {
      set(circuit_.skid_buffer->is_full, is_skidding());
      set(circuit_.skid_buffer->is_taken, sink_ready);
      set(circuit_.skid_buffer->is_offered, holds(circuit_.output.valid));
    } else {
      set(circuit_.advance, has_room_);
    }
    for (const Section& section : circuit_.sections) {
      for (const Wire& wire : section.wires) {
        values_[wire.signal] = evaluate(wire.value);
      }
    }
    return holds(circuit_.input_ready.value_or(circuit_.advance));
  }

  [[nodiscard]] bool offers_beat() const { return is_skidding() || holds(circuit_.output.valid); }

  [[nodiscard]] Result offered_beat() const {
    return is_skidding() ? skid_
                         : Result{set_bits(circuit_.output.data), holds(circuit_.output.last)};
  }

  void clock() {
    std::vector<std::pair<SignalId, Value>> updates;
    if (circuit_.skid_buffer) {
      skid_ = offered_beat();
      updates.emplace_back(circuit_.advance.signal, has_room_ ? 1U : 0U);
    }
    for (const Section& section : circuit_.sections) {
      for (const Rom& rom : section.roms) {
        if (holds(rom.enable)) {
          updates.emplace_back(rom.word, read(rom));
        }
      }
      for (const Ram& ram : section.rams) {
        if (holds(ram.read_enable)) {
          updates.emplace_back(ram.word, ram_word(ram, ram.read_address));
        }
        if (holds(ram.write_enable)) {
          ram_word(ram, ram.write_address) = evaluate(ram.write_data);
        }
      }
      for (const RegisterBank& bank : section.banks) {
        const bool resets = bank.has_reset && in_reset_;
        if (!resets && !holds(bank.enable)) {
          continue;
        }
        const bool clears = resets || (bank.clear && holds(*bank.clear));
        for (const Register& reg : bank.registers) {
          updates.emplace_back(reg.signal, clears ? Value(reg.initial) : evaluate(reg.next));
        }
      }
    }
    for (const auto& [signal, value] : updates) {
      values_[signal] = value;
    }
  }

 private:
  [[nodiscard]] bool is_skidding() const {
    return circuit_.skid_buffer && !holds(circuit_.advance);
  }

  [[nodiscard]] bool holds(const Expr& bit) const { return evaluate(bit).any(); }

  [[nodiscard]] std::vector<std::size_t> set_bits(const Expr& word) const {
    const Value value = evaluate(word);
    std::vector<std::size_t> bits;
    for (std::size_t bit = 0; bit < word.width; ++bit) {
      if (value[bit]) {
        bits.push_back(bit);
      }
    }
    return bits;
  }

  void set(const Expr& bit, bool value) { values_[bit.signal] = value ? 1U : 0U; }

  Value& ram_word(const Ram& ram, const Expr& address) {
    const std::pair place(ram.table, evaluate(address).to_ullong());
    return ram_words_.try_emplace(place, junk(ram.write_data.width)).first->second;
  }

  Value read(const Rom& rom) {
    const std::size_t address = evaluate(rom.address).to_ullong();
    Value word;
    for (std::size_t field = rom.field_widths.size(); field-- > 0;) {
      const std::size_t width = rom.field_widths[field];
      word = (word << width) |
             (address < rom.depth() ? Value(rom.field(address, field)) : junk(width));
    }
    return word;
  }

  Value junk(std::size_t width) {
    Value value;
    for (std::size_t filled = 0; filled < width; filled += 32) {
      value = (value << 32U) | Value(random_());
    }
    return low_bits(value, width);
  }

  [[nodiscard]] Value evaluate(const Expr& expr) const {
    const std::vector<Expr>& operands = expr.operands;
    const auto is_true = [&](const Expr& bit) { return holds(bit); };
    const auto number = [&](std::size_t i) { return evaluate(operands[i]).to_ullong(); };
    const auto bit = [](bool value) { return Value(value ? 1U : 0U); };
    switch (expr.op) {
      case Expr::Op::Constant:
        return expr.value;
      case Expr::Op::Signal:
        return low_bits(values_[expr.signal] >> expr.low, expr.width);
      case Expr::Op::Not:
        return bit(!holds(operands[0]));
      case Expr::Op::And:
        return bit(std::ranges::all_of(operands, is_true));
      case Expr::Op::Or:
        return bit(std::ranges::any_of(operands, is_true));
      case Expr::Op::Xor:
        return evaluate(operands[0]) ^ evaluate(operands[1]);
      case Expr::Op::Equal:
        return bit(number(0) == number(1));
      case Expr::Op::Sum:
        return low_bits(number(0) + number(1), expr.width);
      case Expr::Op::Select:
        return evaluate(operands[holds(operands[0]) ? 1 : 2]);
      case Expr::Op::Concat:
        break;
    }
    Value value;
    for (auto part = operands.rbegin(); part != operands.rend(); ++part) {
      value = (value << part->width) | evaluate(*part);
    }
    return value;
  }

  const Circuit& circuit_;
  std::mt19937 random_;
  IdVector<SignalId, Value> values_;
  std::map<std::pair<SignalId, std::uint64_t>, Value> ram_words_;
  Result skid_;
  bool in_reset_ = false;
  bool has_room_ = false;
};

std::vector<Beat> beats_of(const Traffic& traffic, std::size_t lanes) {
  std::vector<Beat> beats;
  for (const std::string& frame : traffic.frames) {
    const std::size_t count = beat_count(frame.size(), lanes, traffic.close_with_empty_beats);
    for (std::size_t i = 0; i < count; ++i) {
      beats.push_back({frame.substr(i * lanes, lanes), i + 1 == count});
    }
  }
  return beats;
}

}  // namespace

std::size_t beat_count(std::size_t bytes, std::size_t lanes, bool close_with_empty_beat) {
  return close_with_empty_beat ? bytes / lanes + 1
                               : std::max<std::size_t>(1, (bytes + lanes - 1) / lanes);
}

Interpretation interpret(const Circuit& circuit, const Traffic& traffic) {
  const std::vector<Beat> beats = beats_of(traffic, circuit.input.keep.width);
  Interpreter interpreter(circuit, traffic.seed);
  interpreter.settle(true, nullptr, interpreter.chance());
  interpreter.clock();

  Interpretation result;
  FrameBeats frame;
  std::size_t sent = 0;
  bool offering = false;
  const std::size_t most_idle_clocks = circuit.summary.latency + 40 + 20 * circuit.summary.backup;
  for (std::size_t clock = 1; clock < result.clocks + most_idle_clocks || sent < beats.size();
       ++clock) {
    offering = sent < beats.size() && (offering || !traffic.stalls || !interpreter.chance());
    const bool sink_ready = !traffic.stalls || !interpreter.chance();
    const bool ready = interpreter.settle(false, offering ? &beats[sent] : nullptr, sink_ready);
    if (sink_ready && interpreter.offers_beat()) {
      const Result beat = interpreter.offered_beat();
      frame.push_back(beat.bits);
      if (beat.last) {
        result.frames.push_back(std::exchange(frame, {}));
      }
      result.clocks = clock;
    }
    if (offering && ready) {
      ++sent;
      offering = false;
      result.clocks = clock;
    }
    if (result.frames.size() + frame.size() > 2 * beats.size()) {
      break;
    }
    interpreter.clock();
  }
  if (!frame.empty()) {
    result.frames.push_back(frame);
  }
  return result;
}

}  // namespace fsmith::test
