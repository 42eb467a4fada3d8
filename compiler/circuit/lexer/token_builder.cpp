#include "circuit/lexer/token_builder.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace fsmith::circuit {
namespace {

constexpr std::size_t kLengthBits = 32;
constexpr std::size_t kRuleBits = 16;

std::vector<Bit> field_bits(Logic& logic, const AcceptSignals& accepts, TokenFields fields) {
  std::vector<Bit> bits(fields.count(), kFalse);
  for (const AcceptSignal& signal : accepts) {
    const std::size_t i = index_of(signal.accept.pattern);
    bits[i] = logic.name(signal.bit, fields.name(i));
  }
  return bits;
}

Stage stage_for(const Pipeline& pipeline, const std::vector<Bit>& bits) {
  // A source may be a wide wire, so it gets a register of its own.
  Stage stage = 2;
  for (const Bit bit : bits) {
    stage = std::max(stage, pipeline.earliest(bit));
  }
  return stage;
}

// A token is known to be whole only when the next one starts, or a clock after its frame's last
// beat. No token comes out in that clock for another reason, because the next frame has none yet.
class TokenBuilder {
 public:
  TokenBuilder(Pipeline& pipeline, const AcceptSignals& accepts, TokenFields fields,
               BackupCapacity capacity, const std::optional<ReplayBuffer>& buffer)
      : pipeline_(pipeline),
        circuit_(pipeline.circuit()),
        advance_(pipeline.handshake().advance),
        fields_(fields),
        capacity_(capacity),
        buffer_(buffer),
        bits_(field_bits(pipeline.logic(), accepts, fields)),
        stage_(stage_for(pipeline, bits_)),
        section_(pipeline.add_section(
            stage_, "Tokens",
            "The longest match so far waits in the token_ registers. It goes out when the next "
            "token starts, when the frame has ended, or when a longer match has failed.")),
        control_{.enable = advance_, .has_reset = true} {}

  Results add() {
    add_control();
    add_token();
    add_backup();
    Stream output = add_output();
    section_.banks.insert(section_.banks.begin(), std::move(control_));
    return {std::move(output), stage_ + 1};
  }

 private:
  Expr flag(TokenFlag which) { return pipeline_.at(bits_[index_of(which)], stage_); }

  Expr field(std::size_t lowest, std::size_t width) {
    std::vector<Expr> bits;
    for (std::size_t bit = lowest; bit < lowest + width; ++bit) {
      bits.push_back(pipeline_.at(bits_[bit], stage_));
    }
    return concat(std::move(bits));
  }

  Expr wire(const std::string& name, Expr value, const char* comment = "") {
    return circuit_.add_wire(section_, name, std::move(value), comment);
  }

  void add_bank(const Expr& enable, std::vector<Register> registers) {
    section_.banks.push_back({.enable = advance_ & enable, .registers = std::move(registers)});
  }

  void add_control() {
    const Expr last = pipeline_.last(stage_);
    fresh_ = circuit_.add_signal("fresh_q", 1, "no token is under way");
    closes_ = circuit_.add_signal("closes_q", 1, "the beat before was its frame's last");
    takes_ = pipeline_.valid(stage_);
    if (capacity_.can_overflow) {
      too_far_ = circuit_.add_signal("too_far_q", 1, "the token lies further back than the buffer");
    }
    if (buffer_) {
      const Expr skips = circuit_.add_signal("skips_q", 1, "beats from before a rewind still come");
      const Expr stuck = circuit_.add_signal("stuck_q", 1, "the match failed, or its frame ended");
      const Expr injected = pipeline_.carried(buffer_->is_injected, "injected", stage_);
      rewinds_ = wire("rewinds", stuck & !too_far_);
      control_.registers = {{buffer_->rewind.signal, rewinds_},
                            {skips.signal, rewinds_ | (skips & !(takes_ & injected & last))}};
      takes_ = takes_ & !(injected | skips | rewinds_);
      stuck_ = stuck;
    }
    takes_ = wire("takes", takes_);
    control_.registers.push_back({closes_.signal, takes_ & last});
    control_.registers.push_back(
        {fresh_.signal, rewinds_ | select(takes_, last, fresh_), constant(1)});
    has_byte_ = pipeline_.at(pipeline_.decoder().keep(0), stage_);
    // An empty frame is a token of rule 0 and length 0.
    records_ = wire("records", takes_ & select(has_byte_, flag(TokenFlag::Accepts), fresh_));
  }

  // Counts a byte of the length at a time, so that no carry runs through all its bits in one clock.
  // A higher byte changes so seldom that its test for all ones may be a clock old.
  Expr length_plus_one() {
    constexpr std::size_t kPartBits = 8;
    std::vector<Expr> parts;
    std::vector<Register> tests;
    Expr carry = constant(1);
    for (std::size_t low = 0; low < kLengthBits; low += kPartBits) {
      const Expr part = slice(length_, low, kPartBits);
      parts.push_back(wire(fmt::format("length_plus_one{}", low / kPartBits),
                           select(carry, plus_one(part), part)));
      Expr is_full = equals(part, (1U << kPartBits) - 1);
      if (low > 0 && low + kPartBits < kLengthBits) {
        const Expr known = circuit_.add_signal(fmt::format("length_full{}_q", low / kPartBits), 1,
                                               "that byte of the length was all ones");
        tests.push_back({known.signal, std::exchange(is_full, known)});
      }
      carry = carry & is_full;
    }
    add_bank(constant(1), std::move(tests));
    return wire("length_plus_one", concat(std::move(parts)));
  }

  void add_token() {
    length_ = circuit_.add_signal("length_q", kLengthBits, "bytes since the token's start");
    const Expr next_length = wire(
        "length_d", select(fresh_ | flag(TokenFlag::Starts),
                           concat({has_byte_, constant(0, kLengthBits - 1)}), length_plus_one()));
    add_bank(takes_ & (has_byte_ | fresh_), {{length_.signal, next_length}});

    rule_ = circuit_.add_signal("token_rule_q", fields_.rule_bits);
    std::vector<Register> token{{rule_.signal, field(TokenFields::kFlags, fields_.rule_bits)}};
    if (bits_[index_of(TokenFlag::Dropped)] != kFalse) {
      dropped_ = circuit_.add_signal("token_dropped_q");
      token.push_back({dropped_.signal, flag(TokenFlag::Dropped)});
    }
    // Without a buffer, a token that comes out whole ends at the last byte taken.
    token_length_ = buffer_ ? circuit_.add_signal("token_length_q", kLengthBits) : length_;
    if (buffer_) {
      token.push_back({token_length_.signal, next_length});
      token.push_back({buffer_->rewind_address.signal,
                       pipeline_.carried(buffer_->next_address, "address", stage_)});
    }
    if (buffer_ && buffer_->rewind_context) {
      token.push_back({buffer_->rewind_context->signal,
                       field(TokenFields::kFlags + fields_.rule_bits, fields_.context_bits)});
    }
    sidebands_ = pipeline_.sidebands(stage_);
    for (auto& [name, value] : sidebands_) {
      const Expr kept = circuit_.add_signal(fmt::format("token_{}_q", name), value.width);
      token.push_back({kept.signal, std::exchange(value, kept)});
    }
    add_bank(records_, std::move(token));
  }

  // The bytes that have matched since the token's end.
  void add_backup() {
    if (!buffer_ && !capacity_.can_overflow) {
      return;
    }
    const Expr failed = flag(TokenFlag::Failed);
    const Expr overruns = wire("overruns", takes_ & has_byte_ & !(records_ | failed));
    Expr is_full = constant(1);
    if (buffer_) {
      const Expr back = circuit_.add_signal("backup_q", bits_for(capacity_.bytes + 1));
      add_bank(records_ | overruns,
               {{back.signal, select(records_, constant(0, back.width), plus_one(back))}});
      const Expr ends_open = pipeline_.last(stage_) & (has_byte_ | !equals(back, 0));
      control_.registers.push_back({stuck_.signal, takes_ & (failed | ends_open) & !records_});
      is_full = equals(back, capacity_.bytes);
    }
    if (capacity_.can_overflow) {
      add_bank(constant(1), {{too_far_.signal, (too_far_ | (overruns & is_full)) & !records_}});
    }
  }

  Stream add_output() {
    const Expr ends_frame = wire("ends_frame", closes_ & !rewinds_);
    const Expr overflows = closes_ & too_far_;
    const Expr ends_token = rewinds_ | (takes_ & flag(TokenFlag::Starts) & !fresh_);
    const Expr valid = circuit_.add_signal("out_valid_q");
    control_.registers.push_back({valid.signal, ends_frame | (ends_token & !dropped_)});

    const Expr last = circuit_.add_signal("out_last_q");
    const Expr length = circuit_.add_signal("out_length_q", kLengthBits);
    const Expr rule = circuit_.add_signal("out_rule_q", fields_.rule_bits);
    const Expr shown_length = select(dropped_, constant(0, kLengthBits), token_length_);
    std::vector<Register> beat{
        {last.signal, ends_frame},
        {length.signal, select(overflows, length_, shown_length)},
        {rule.signal, select(overflows | dropped_, constant(0, rule.width), rule_)}};
    Expr overflow = constant(0);
    if (capacity_.can_overflow) {
      overflow = circuit_.add_signal("out_overflow_q");
      beat.push_back({overflow.signal, overflows});
    }
    // When a frame closes, its last beat is one stage on.
    Sidebands shown = pipeline_.sidebands(stage_ + 1);
    for (std::size_t i = 0; i < shown.size(); ++i) {
      auto& [name, value] = shown[i];
      const Expr out = circuit_.add_signal(fmt::format("out_{}_q", name), value.width);
      beat.push_back(
          {out.signal, select(ends_frame, std::exchange(value, out), sidebands_[i].value)});
    }
    add_bank(constant(1), std::move(beat));
    return {.data = concat({length, rule, constant(0, kRuleBits - rule.width), overflow}),
            .last = last,
            .valid = pipeline_.handshake().skid ? valid & advance_ : valid,
            .sidebands = std::move(shown)};
  }

  Pipeline& pipeline_;
  Circuit& circuit_;
  Expr advance_;
  TokenFields fields_;
  BackupCapacity capacity_;
  const std::optional<ReplayBuffer>& buffer_;
  std::vector<Bit> bits_;
  Stage stage_;
  Section& section_;
  RegisterBank control_;
  // Those that a lexer does not need stay constant 0.
  Expr fresh_, closes_, stuck_, too_far_, rewinds_, takes_, has_byte_, records_;
  Expr length_, token_length_, rule_, dropped_;
  Sidebands sidebands_;  // Of the token's last byte.
};

}  // namespace

Results add_token_builder(Pipeline& pipeline, const AcceptSignals& accepts, TokenFields fields,
                          BackupCapacity capacity, const std::optional<ReplayBuffer>& buffer) {
  return TokenBuilder(pipeline, accepts, fields, capacity, buffer).add();
}

}  // namespace fsmith::circuit
