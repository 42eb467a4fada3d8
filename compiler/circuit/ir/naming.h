// Names and comments that tell a reader what a class or a state stands for.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "automata/symbol_set.h"

namespace fsmith::circuit {

// As in is_G, is_Gg, is_a_to_z, is_digit and not_newline. One that would be long goes by `number`.
std::string class_name(const SymbolSet& symbols, std::size_t number = 0);

// The nibble values in `mask`, as in 4, 46 and 0to9.
std::string nibble_name(std::uint16_t mask);

// Any text as the end of an identifier: a lone mark by its name, and other marks as underscores.
std::string identifier_part(std::string_view text);

struct StateLabel {
  std::string name;     // As in s3_GET.
  std::string comment;  // As in: after "GET".
};

// The most bytes of an example input that a label shows.
inline constexpr std::size_t kShownExampleBytes = 40;

// `example` is the end of an input of `length` bytes that leads to the state.
StateLabel state_label(std::size_t number, std::string_view example, std::size_t length);

}  // namespace fsmith::circuit
