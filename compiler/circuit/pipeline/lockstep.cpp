#include "circuit/pipeline/lockstep.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <iterator>
#include <utility>

namespace fsmith::circuit {

Lockstep::Lockstep(Circuit& circuit, std::string name)
    : circuit_(circuit),
      name_(std::move(name)),
      was_reset_(
          circuit.add_signal(name_ + "_was_reset_q", 1, "the flags are cleared a clock late")) {
  add_segment();
}

void Lockstep::begin_stage(const std::string& title, std::string comment) {
  sections_.push_back(
      {fmt::format("{} stage {}: {}", name_, sections_.size() + 1, title), std::move(comment)});
  sections_.back().title.front() = static_cast<char>(std::toupper(name_.front()));
  add_stage_banks();
}

Expr Lockstep::declare(const std::string& name, std::size_t width, std::string comment) {
  return circuit_.add_signal(fmt::format("{}_{}_q{}", name_, name, sections_.size()), width,
                             std::move(comment));
}

void Lockstep::set(const Expr& signal, Expr next) {
  sections_.back().banks[flag_bank_ + 1].registers.push_back({signal.signal, std::move(next)});
}

void Lockstep::set_flag(const Expr& signal, Expr next, Expr initial) {
  sections_.back().banks[flag_bank_].registers.push_back(
      {signal.signal, std::move(next), std::move(initial)});
}

// A constant needs no register, and nor does a value of no bits.
Expr Lockstep::add(const std::string& name, Expr next, std::string comment) {
  if (next.op == Expr::Op::Constant || next.width == 0) {
    return next;
  }
  Expr signal = declare(name, next.width, std::move(comment));
  set(signal, std::move(next));
  return signal;
}

Expr Lockstep::add_flag(const std::string& name, Expr next, std::string comment) {
  if (next.is_constant(false)) {
    return next;
  }
  Expr signal = declare(name, next.width, std::move(comment));
  set_flag(signal, std::move(next));
  return signal;
}

Sidebands Lockstep::add(Sidebands sidebands) {
  for (auto& [name, value] : sidebands) {
    value = add(name, value);
  }
  return sidebands;
}

Expr Lockstep::add_wire(const std::string& name, Expr value, std::string comment) {
  return circuit_.add_wire(sections_.back(), fmt::format("{}_{}{}", name_, name, sections_.size()),
                           std::move(value), std::move(comment));
}

RegisterBank& Lockstep::add_bank() {
  return sections_.back().banks.emplace_back(RegisterBank{.enable = segments_.back().moves});
}

Expr Lockstep::split(const Expr& takes_several, const Expr& has_more) {
  add_segment();
  add_stage_banks();
  Expr busy = declare("busy", 1, "the stage has more to give for this beat");
  const Expr next = select(segments_.back().stands, busy, select(busy, has_more, takes_several));
  busy_flags_.push_back({busy.signal, add_wire("stays_busy", next)});
  return busy;
}

Stream Lockstep::finish(Stream result, const Handshake& sink) {
  RegisterBank bank{.enable = constant(1), .has_reset = true, .registers = busy_flags_};
  bank.registers.push_back({was_reset_.signal, constant(0), constant(1)});
  Section section{sections_.back().title.substr(0, name_.size()) + " stalls",
                  "Stages move unless a later one is busy, or the skid buffer is full."};
  section.wires = {{segments_.back().moves.signal, sink.advance}};
  Expr will_move = circuit_.add_wire(section, name_ + "_will_leave", sink.will_advance());
  for (std::size_t segment = segments_.size(); segment-- > 0;) {
    const auto& [moves, stands] = segments_[segment];
    if (segment < busy_flags_.size()) {
      will_move = will_move & !busy_flags_[segment].next;
      bank.registers.push_back({moves.signal, will_move, constant(1)});
    }
    // After a reset, this hides the flags that are yet to be cleared.
    bank.registers.push_back({stands.signal, !will_move, constant(segment > 0 ? 1 : 0)});
  }
  section.banks.push_back(std::move(bank));
  sections_.push_back(std::move(section));
  std::ranges::move(sections_, std::back_inserter(circuit_.sections));
  result.valid = result.valid & !segments_.back().stands;
  return result;
}

void Lockstep::add_segment() {
  const std::size_t number = segments_.size();
  segments_.push_back({circuit_.add_signal(fmt::format("{}_moves{}", name_, number), 1,
                                           "the enable of the stages in this segment"),
                       circuit_.add_signal(fmt::format("{}_stands{}", name_, number), 1,
                                           "its inverse, for logic")});
}

void Lockstep::add_stage_banks() {
  flag_bank_ = sections_.back().banks.size();
  add_bank().clear = was_reset_;
  add_bank();
}

}  // namespace fsmith::circuit
