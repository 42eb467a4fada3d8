// What the user may choose about a circuit.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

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

inline constexpr std::size_t kMaxUserBits = 1024;
inline constexpr std::size_t kMaxIdBits = 64;

// Its ports are s_axis_t<name> and m_axis_t<name>.
struct Sideband {
  const char* name;
  std::size_t width;
};

struct CircuitOptions {
  Encoding encoding = Encoding::Auto;
  Report report = Report::Position;
  std::size_t lanes = 1;  // Bytes a clock.
  bool register_ready = false;
  Interface interface = Interface::Axis;
  ResetStyle reset;
  std::size_t backup = 64;  // The most bytes that a lexer can go back.
  DfaLimits limits;
  std::size_t max_size = 40'000'000;  // In the terms of matcher_recipe.cpp.
  std::size_t user_width = 0;         // Of a sideband; 0 leaves its ports out.
  std::size_t id_width = 0;
  std::size_t dest_width = 0;
  bool pack = false;
  bool register_output = false;
  std::optional<std::uint64_t> max_reports;  // For each frame.

  // Those that have ports.
  [[nodiscard]] std::vector<Sideband> sidebands() const {
    std::vector<Sideband> all{{"user", user_width}, {"id", id_width}, {"dest", dest_width}};
    std::erase_if(all, [](const Sideband& sideband) { return sideband.width == 0; });
    return all;
  }
};

}  // namespace fsmith::circuit
