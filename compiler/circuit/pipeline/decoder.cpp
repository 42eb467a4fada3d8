#include "circuit/pipeline/decoder.h"

#include <fmt/core.h>

#include <array>

#include "circuit/ir/naming.h"

namespace fsmith::circuit {

// The bytes whose high nibble is in one set and whose low nibble is in another.
struct Decoder::Rectangle {
  std::uint16_t high;
  std::uint16_t low;
};

namespace {

constexpr unsigned kNibbleValues = 16;

// For each distinct non-empty row, the set of rows that equal it.
std::map<std::uint16_t, std::uint16_t> group_rows(
    const std::array<std::uint16_t, kNibbleValues>& rows) {
  std::map<std::uint16_t, std::uint16_t> groups;
  for (unsigned i = 0; i < kNibbleValues; ++i) {
    if (rows[i] != 0) {
      groups[rows[i]] |= static_cast<std::uint16_t>(1U << i);
    }
  }
  return groups;
}

}  // namespace

Window window_of(const Stream& stream) {
  Window window{.lanes = stream.keep.width,
                .last = stream.last,
                .valid = stream.valid,
                .sidebands = stream.sidebands};
  for (std::size_t lane = 0; lane < window.lanes; ++lane) {
    window.bytes.push_back(slice(stream.data, 8 * lane, 8));
    window.keeps.push_back(slice(stream.keep, lane));
  }
  return window;
}

Decoder::Decoder(Logic& logic, const Window& window) : logic_(logic), lanes_(window.lanes) {
  for (std::size_t lane = 0; lane < window.bytes.size(); ++lane) {
    bytes_.push_back(logic.input(window.bytes[lane], "byte" + lane_suffix(lane)));
  }
  for (std::size_t lane = 0; lane < window.keeps.size(); ++lane) {
    keeps_.push_back(logic.input(window.keeps[lane], "keep" + lane_suffix(lane)));
  }
}

Bit Decoder::keep(std::size_t lane) const {
  return lane < keeps_.size() ? keeps_[lane] : kFalse;
}

Bit Decoder::is_in(std::size_t lane, const SymbolSet& symbols) {
  const auto [entry, is_new] = classes_.try_emplace({lane, symbols});
  if (is_new) {
    const std::vector<Rectangle> direct = rectangles_of(symbols);
    const std::vector<Rectangle> complement = rectangles_of(~symbols);
    const Bit bit = complement.size() < direct.size()
                        ? logic_.all_of({keep(lane), !sum_of(lane, complement)})
                        : sum_of(lane, direct);
    const std::size_t number = numbers_.try_emplace(symbols, numbers_.size()).first->second;
    entry->second =
        logic_.name(bit, class_name(symbols, number) + lane_suffix(lane), to_string(symbols));
  }
  return entry->second;
}

Bit Decoder::is_followed_by(std::size_t lane, Followers followers) {
  using enum Follower;
  if (followers == Followers::any()) {
    return kTrue;
  }
  std::vector<Bit> cases{is_in(lane + 1, followers.settling_bytes())};
  if (followers.contains(End)) {
    cases.push_back(!keep(lane + 1));
  }
  if (followers.lookahead() == 2) {
    const SymbolSet newline = SymbolSet::single('\n');
    const bool inner_newline = followers.contains(InnerNewline);
    const Bit goes_on = keep(lane + 2);
    cases.push_back(logic_.all_of({is_in(lane + 1, newline), inner_newline ? goes_on : !goes_on}));
  }
  return logic_.name(logic_.any_of(cases), "assertion_holds" + lane_suffix(lane),
                     "what follows this byte lets a match end");
}

std::string Decoder::lane_suffix(std::size_t lane) const {
  if (lane >= lanes_) {
    return fmt::format("_ahead{}", lane - lanes_ + 1);
  }
  return lanes_ == 1 ? "" : fmt::format("_l{}", lane);
}

// The set as a table of high by low nibbles, cut into rows or into columns, whichever gives fewer.
std::vector<Decoder::Rectangle> Decoder::rectangles_of(const SymbolSet& symbols) {
  std::array<std::uint16_t, kNibbleValues> rows{};
  std::array<std::uint16_t, kNibbleValues> columns{};
  for (const unsigned symbol : symbols.symbols()) {
    rows[symbol >> 4U] |= static_cast<std::uint16_t>(1U << (symbol & 0xfU));
    columns[symbol & 0xfU] |= static_cast<std::uint16_t>(1U << (symbol >> 4U));
  }
  std::vector<Rectangle> by_rows;
  for (const auto& [low, high] : group_rows(rows)) {
    by_rows.push_back({high, low});
  }
  std::vector<Rectangle> by_columns;
  for (const auto& [high, low] : group_rows(columns)) {
    by_columns.push_back({high, low});
  }
  return by_columns.size() < by_rows.size() ? by_columns : by_rows;
}

Bit Decoder::sum_of(std::size_t lane, const std::vector<Rectangle>& rectangles) {
  const std::string suffix = lane_suffix(lane);
  std::vector<Bit> terms;
  for (const Rectangle& rectangle : rectangles) {
    const Bit high = logic_.nibble(bytes_[lane], 4, rectangle.high, keep(lane));
    const Bit low = logic_.nibble(bytes_[lane], 0, rectangle.low, kTrue);
    terms.push_back(logic_.all_of({logic_.name(high, "hi_" + nibble_name(rectangle.high) + suffix),
                                   logic_.name(low, "lo_" + nibble_name(rectangle.low) + suffix)}));
  }
  return logic_.any_of(terms);
}

}  // namespace fsmith::circuit
