// What the user may choose about a circuit.
#pragma once

#include <cstddef>
#include <cstdint>

#include "circuit/options/encodings.h"
#include "circuit/options/reports.h"
#include "support/limits.h"
#include "support/names.h"

namespace fsmith::circuit {

enum class Interface : std::uint8_t { Axis, Plain };

inline constexpr NameTable<Interface, 2> kInterfaceNames{
    {{"axis", Interface::Axis}, {"plain", Interface::Plain}}};

struct ResetStyle {
  bool is_async = false;
  bool is_active_low = false;

  [[nodiscard]] const char* port() const { return is_active_low ? "rst_n" : "rst"; }
};

inline constexpr std::size_t kMaxBackupBytes = 1'000'000;

struct CircuitOptions {
  Encoding encoding = Encoding::Auto;
  Report report = Report::Position;
  std::size_t lanes = 1;  // Bytes a clock.
  bool register_ready = false;
  Interface interface = Interface::Axis;
  ResetStyle reset;
  std::size_t backup = 64;  // The most bytes that a lexer can go back.
  DfaLimits limits;
  std::size_t max_size = 40'000'000;  // In the terms of circuit/plan.cpp.
};

}  // namespace fsmith::circuit
