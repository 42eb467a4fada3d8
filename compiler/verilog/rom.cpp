#include "verilog/rom.h"

#include <fmt/format.h>

#include <iterator>
#include <vector>

#include "support/template.h"

namespace fsmith::verilog {
namespace {

constexpr std::size_t kWordsInBlock = 32;
constexpr std::size_t kWordsInLine = 4;

std::string hex_word(const circuit::Rom& rom, std::size_t address, std::size_t width) {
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

std::string contents_of(const circuit::Rom& rom, const std::string& table, std::size_t width) {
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

std::string write_rom(const circuit::Rom& rom, const ExpressionWriter& writer) {
  const std::string& table = writer.name(rom.table);
  const std::size_t width = writer.signal(rom.word).width;
  std::string text = fill_template("rom.v", {{{"word_range", range_of(width)},
                                              {"table", table},
                                              {"last_address", std::to_string(rom.depth() - 1)},
                                              {"enable", writer.write(rom.enable)},
                                              {"word", writer.name(rom.word)},
                                              {"address", writer.write(rom.address)},
                                              {"contents", contents_of(rom, table, width)}}});
  text.pop_back();
  return text;
}

}  // namespace fsmith::verilog
