// A memory with a write port as Verilog text.
#pragma once

#include <string>

#include "circuit/ir/circuit.h"
#include "support/template.h"
#include "verilog/expression.h"

namespace fsmith::verilog {

// The array and its two ports, with no final newline.
inline std::string write_ram(const circuit::Ram& ram, const ExpressionWriter& writer) {
  const std::size_t depth = std::size_t{1} << ram.read_address.width;
  std::string text = fill_template("ram.v", {{{"word_range", range_of(ram.write_data.width)},
                                              {"table", writer.name(ram.table)},
                                              {"last_address", std::to_string(depth - 1)},
                                              {"write_enable", writer.write(ram.write_enable)},
                                              {"write_address", writer.write(ram.write_address)},
                                              {"write_data", writer.write(ram.write_data)},
                                              {"read_enable", writer.write(ram.read_enable)},
                                              {"word", writer.name(ram.word)},
                                              {"read_address", writer.write(ram.read_address)}}});
  text.pop_back();
  return text;
}

}  // namespace fsmith::verilog
