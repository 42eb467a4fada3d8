// The table of state encodings. A new one is a file that defines its builder, and a row here.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "automata/dfa/dfa.h"
#include "support/names.h"

namespace fsmith::circuit {

class Pipeline;
struct AcceptSignal;
struct MachineStyle;

// Adds the machine of a DFA that is minimal and over all bytes. See circuit/engines/machine.h.
using DfaBuilder = std::vector<AcceptSignal>(Pipeline&, const Dfa&, const MachineStyle&);

DfaBuilder add_binary_machine;
DfaBuilder add_gray_machine;
DfaBuilder add_onehot_machine;
DfaBuilder add_rom_machine;

// What the register of a plain machine holds.
enum class PlainCode : std::uint8_t { Refused, Number, GrayCode, BitForEachState };

enum class Encoding : std::uint8_t { Auto, Binary, Gray, OneHot, Rom, Subset };

struct EncodingRow {
  std::string_view name;
  Encoding value;
  DfaBuilder* add_machine;  // Null for those that are not made from a DFA.
  PlainCode plain;
  // Up to so many bytes a clock its loop is so short that a stall, if it had to reach every
  // register within a clock, would halve the clock rate.
  std::size_t fast_lanes;
};

inline constexpr std::array<EncodingRow, 6> kEncodings{{
    {"auto", Encoding::Auto, nullptr, PlainCode::Number, 0},
    {"binary", Encoding::Binary, add_binary_machine, PlainCode::Number, 0},
    {"gray", Encoding::Gray, add_gray_machine, PlainCode::GrayCode, 0},
    {"onehot", Encoding::OneHot, add_onehot_machine, PlainCode::BitForEachState, 1},
    {"rom", Encoding::Rom, add_rom_machine, PlainCode::Refused, 0},
    {"subset", Encoding::Subset, nullptr, PlainCode::BitForEachState, SIZE_MAX},
}};

inline const EncodingRow& row_of(Encoding encoding) {
  return *std::ranges::find(kEncodings, encoding, &EncodingRow::value);
}

}  // namespace fsmith::circuit
