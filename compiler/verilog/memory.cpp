#include <fmt/format.h>

#include <iterator>

#include "verilog/section.h"

namespace fsmith::verilog {

using namespace circuit;

namespace {

constexpr std::size_t kWordsInBlock = 32;
constexpr std::size_t kWordsInLine = 4;

std::string hex_word(const Rom& rom, std::size_t address, std::size_t width) {
  std::string digits((width + 3) / 4, '\0');
  std::size_t position = 0;
  for (std::size_t field = 0; field < rom.field_widths.size(); ++field) {
    const std::uint32_t value = rom.field(address, field);
    for (std::size_t bit = 0; bit < rom.field_widths[field]; ++bit, ++position) {
      char& digit = digits[digits.size() - 1 - position / 4];
      digit = static_cast<char>(digit | static_cast<char>((value >> bit) % 2 << position % 4));
    }
  }
  for (char& digit : digits) {
    digit = "0123456789abcdef"[static_cast<unsigned char>(digit)];
  }
  return digits;
}

std::string contents_of(const Rom& rom, const std::string& table, std::size_t width) {
  std::string text;
  for (std::size_t address = 0; address < rom.depth(); ++address) {
    if (address % kWordsInBlock == 0) {
      text += address == 0 ? "  initial begin" : "\n  end\n  initial begin";
    }
    text += address % kWordsInLine == 0 ? "\n    " : " ";
    fmt::format_to(std::back_inserter(text), "{}[{}] = {}'h{};", table, address, width,
                   hex_word(rom, address, width));
  }
  return text + "\n  end";
}

}  // namespace

std::string write_rom(const Rom& rom, const ExpressionWriter& writer) {
  const std::string& table = writer.name(rom.table);
  const std::size_t width = writer.signal(rom.word).width;
  return fill_block("rom.v", {{"word_range", range_of(width)},
                              {"table", table},
                              {"last_address", std::to_string(rom.depth() - 1)},
                              {"enable", writer.write(rom.enable)},
                              {"word", writer.name(rom.word)},
                              {"address", writer.write(rom.address)},
                              {"contents", contents_of(rom, table, width)}});
}

std::string write_ram(const Ram& ram, const ExpressionWriter& writer) {
  const std::size_t depth = std::size_t{1} << ram.read_address.width;
  return fill_block("ram.v", {{"word_range", range_of(ram.write_data.width)},
                              {"table", writer.name(ram.table)},
                              {"last_address", std::to_string(depth - 1)},
                              {"write_enable", writer.write(ram.write_enable)},
                              {"write_address", writer.write(ram.write_address)},
                              {"write_data", writer.write(ram.write_data)},
                              {"read_enable", writer.write(ram.read_enable)},
                              {"word", writer.name(ram.word)},
                              {"read_address", writer.write(ram.read_address)}});
}

}  // namespace fsmith::verilog
