#include "circuit/pipeline/lockstep.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <iterator>
#include <utility>

namespace fsmith::circuit {

Lockstep::Lockstep(Circuit& circuit, std::string name) : circuit_(circuit), name_(std::move(name)) {
  add_enable();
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
  return sections_.back().banks.emplace_back(RegisterBank{.enable = enables_.back()});
}

Expr Lockstep::split(const Expr& takes_several, const Expr& has_more) {
  add_enable();
  add_stage_banks();
  Expr busy = declare("busy", 1, "the stage has more to give for this beat");
  const Expr next = select(enables_.back(), select(busy, has_more, takes_several), busy);
  busy_flags_.push_back({busy.signal, add_wire("stays_busy", next)});
  return busy;
}

Stream Lockstep::finish(Stream result, const Expr& is_taken) {
  const Expr& advance = enables_.back();
  RegisterBank bank{.enable = constant(1), .has_reset = true, .registers = busy_flags_};
  Section section{sections_.back().title.substr(0, name_.size()) + " stalls",
                  "Stages move unless a later one is busy, or the skid buffer is full."};
  Expr will_move =
      circuit_.add_wire(section, name_ + "_will_leave", is_taken | (advance & !result.valid));
  for (std::size_t segment = busy_flags_.size(); segment-- > 0;) {
    will_move = will_move & !busy_flags_[segment].next;
    bank.registers.push_back({enables_[segment].signal, will_move, constant(1)});
  }
  section.banks.push_back(std::move(bank));
  sections_.push_back(std::move(section));
  std::ranges::move(sections_, std::back_inserter(circuit_.sections));

  const SkidBuffer skid{circuit_.add_signal(name_ + "_skid_full_q"),
                        circuit_.add_signal(name_ + "_offered")};
  result.valid = result.valid & advance;
  return close_handshake(circuit_, {advance, is_taken, skid}, result);
}

void Lockstep::add_enable() {
  enables_.push_back(circuit_.add_signal(fmt::format("{}_moves{}", name_, enables_.size())));
}

void Lockstep::add_stage_banks() {
  flag_bank_ = sections_.back().banks.size();
  add_bank().has_reset = true;
  add_bank();
}

}  // namespace fsmith::circuit
