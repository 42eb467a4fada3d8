#include "circuit/interpreter.h"

#include <algorithm>
#include <bitset>
#include <map>
#include <random>
#include <stdexcept>
#include <utility>

namespace fsmith::test {
namespace {

using namespace circuit;

constexpr std::size_t kWidest = 512;
using Value = std::bitset<kWidest>;

Value low_bits(const Value& value, std::size_t width) {
  return value & (~Value() >> (kWidest - width));
}

struct Beat {
  std::string bytes;
  bool last = false;
  std::size_t user = 0;  // The beats that follow it in its frame, and above them the frame.
};

constexpr std::size_t kFrameShift = 10;

struct Result {
  std::vector<std::size_t> bits;
  bool last = false;
  std::size_t user = 0;
};

class Interpreter {
 public:
  Interpreter(const Circuit& circuit, std::uint32_t seed) : circuit_(circuit), random_(seed) {
    for (const Signal& signal : circuit.signals) {
      values_.add(junk(signal.width));
    }
    IdVector<SignalId, const Wire*> unplaced(circuit.signals.size());
    for (const Section& section : circuit.sections) {
      for (const Wire& wire : section.wires) {
        unplaced[wire.signal] = &wire;
      }
    }
    for (const SignalId signal : unplaced.ids()) {
      place(signal, unplaced);
    }
  }

  bool chance() { return random_() % 3 == 0; }

  // Returns whether the circuit is ready. `beat` is null while the input is not valid.
  bool settle(bool reset, const Beat* beat, bool sink_ready) {
    Value data = junk(port("s_axis_tdata").width);
    Value keep = beat != nullptr ? Value() : junk(port("s_axis_tkeep").width);
    for (std::size_t lane = 0; beat != nullptr && lane < beat->bytes.size(); ++lane) {
      data &= ~(Value(0xff) << (8 * lane));
      data |= Value(static_cast<unsigned char>(beat->bytes[lane])) << (8 * lane);
      keep.set(lane);
    }
    values_[port("s_axis_tdata").signal] = data;
    values_[port("s_axis_tkeep").signal] = keep;
    if (has_user_) {
      const Expr user = port("s_axis_tuser");
      values_[user.signal] = beat != nullptr ? Value(beat->user) : junk(user.width);
    }
    set(port("s_axis_tlast"), beat != nullptr ? beat->last : chance());
    set(port("s_axis_tvalid"), beat != nullptr);
    set(port("m_axis_tready"), sink_ready);
    set(port("rst"), reset);
    in_reset_ = reset;
    for (const Wire* wire : wires_) {
      values_[wire->signal] = evaluate(wire->value);
    }
    return holds(port("s_axis_tready"));
  }

  [[nodiscard]] bool offers_beat() const { return holds(port("m_axis_tvalid")); }

  [[nodiscard]] Result offered_beat() const {
    return {set_bits(port("m_axis_tdata")), holds(port("m_axis_tlast")),
            has_user_ ? evaluate(port("m_axis_tuser")).to_ullong() : 0};
  }

  void clock() {
    std::vector<std::pair<SignalId, Value>> updates;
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
          updates.emplace_back(reg.signal, evaluate(clears ? reg.initial : reg.next));
        }
      }
    }
    for (const auto& [signal, value] : updates) {
      values_[signal] = value;
    }
  }

 private:
  [[nodiscard]] Expr port(std::string_view name) const { return circuit_.port(name); }

  // Puts a wire after those that it reads.
  void place(SignalId signal, IdVector<SignalId, const Wire*>& unplaced) {
    if (const Wire* wire = std::exchange(unplaced[signal], nullptr)) {
      for_each_read(wire->value, [&](const Expr& read) { place(read.signal, unplaced); });
      wires_.push_back(wire);
    }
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
        return bit(evaluate(operands[0]) == evaluate(operands[1]));
      case Expr::Op::AtMost:
        return bit(number(0) <= number(1));
      case Expr::Op::Mask:
        return holds(operands[1]) ? evaluate(operands[0]) : Value();
      case Expr::Op::Case:
        throw std::logic_error("only plain machines have a case");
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
  std::vector<const Wire*> wires_;
  bool in_reset_ = false;
  bool has_user_ = std::ranges::count(circuit_.ports, "s_axis_tuser", &Port::name) > 0;
};

std::vector<Beat> beats_of(const Traffic& traffic, std::size_t lanes) {
  std::mt19937 random(traffic.seed);
  std::vector<Beat> beats;
  std::size_t frame_number = 0;
  for (std::string_view rest : traffic.frames) {
    const std::size_t first = beats.size();
    for (bool last = false; !last;) {
      const std::size_t room = traffic.is_sparse ? random() % (lanes + 1) : lanes;
      last = rest.size() < room || (rest.size() == room && !traffic.close_with_empty_beats);
      beats.push_back({std::string(rest.substr(0, room)), last});
      rest.remove_prefix(beats.back().bytes.size());
      if (last && traffic.close_with_empty_beats && traffic.is_sparse) {
        beats.back().last = false;
        beats.push_back({"", true});
      }
    }
    for (std::size_t i = first; i < beats.size(); ++i) {
      beats[i].user = frame_number << kFrameShift | (beats.size() - 1 - i);
    }
    ++frame_number;
  }
  return beats;
}

}  // namespace

std::size_t beat_count(std::size_t bytes, std::size_t lanes, bool close_with_empty_beat) {
  return close_with_empty_beat ? bytes / lanes + 1
                               : std::max<std::size_t>(1, (bytes + lanes - 1) / lanes);
}

Interpretation interpret(const Circuit& circuit, const Traffic& traffic) {
  const std::vector<Beat> beats = beats_of(traffic, circuit.port("s_axis_tkeep").width);
  Interpreter interpreter(circuit, traffic.seed);
  interpreter.settle(true, nullptr, interpreter.chance());
  interpreter.clock();

  Interpretation result;
  FrameBeats frame;
  std::vector<std::size_t> origins;
  std::size_t sent = 0;
  bool offering = false;
  // A lexer that drops tokens may scan its whole buffer again for each byte, and give no beat.
  const std::size_t held = circuit.summary.backup + 16;
  const auto is_over = [&](std::size_t clock) {
    const bool is_owed = result.frames.size() < traffic.frames.size();
    const std::size_t patience =
        circuit.summary.latency + 40 + (is_owed ? 2 * held * held : 20 * circuit.summary.backup);
    return sent == beats.size() && clock >= result.clocks + patience;
  };
  for (std::size_t clock = 1; !is_over(clock); ++clock) {
    offering = sent < beats.size() && (offering || !traffic.stalls || !interpreter.chance());
    const bool sink_ready = !traffic.stalls || !interpreter.chance();
    const bool ready = interpreter.settle(false, offering ? &beats[sent] : nullptr, sink_ready);
    if (sink_ready && interpreter.offers_beat()) {
      const Result beat = interpreter.offered_beat();
      frame.push_back(beat.bits);
      origins.push_back(beat.user ^ result.frames.size() << kFrameShift);
      if (beat.last) {
        result.frames.push_back(std::exchange(frame, {}));
        result.origins.push_back(std::exchange(origins, {}));
      }
      result.clocks = clock;
    }
    if (offering && ready) {
      ++sent;
      offering = false;
      result.clocks = clock;
    }
    if (result.frames.size() > traffic.frames.size() || frame.size() > kWidest * beats.size()) {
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
