#include "formats/common/size_tally.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <functional>

#include "formats/common/plain_text.h"
#include "support/limits.h"

namespace fsmith::formats {

SizeTally::SizeTally(const SourceText& text, std::size_t spare)
    : text_(text),
      spare_(spare),
      hashes_(std::bit_ceil(2 * std::min(text.text().size() + 1, kMaxNfaStates + spare))) {}

std::uint32_t SizeTally::add_state(std::string_view word) {
  const std::string_view name = word.starts_with('"') ? word.substr(1, word.size() - 2) : word;
  const std::size_t hash = std::max<std::size_t>(std::hash<std::string_view>()(name), 1);
  const std::size_t mask = hashes_.size() - 1;
  std::size_t slot = hash & mask;
  while (hashes_[slot] != hash && hashes_[slot] != 0) {
    slot = (slot + 1) & mask;
  }
  if (hashes_[slot] == 0 && ++states_ > kMaxNfaStates + spare_) {
    refuse(kMaxNfaStates, "states", name);
  }
  hashes_[slot] = hash;
  return static_cast<std::uint32_t>(slot);
}

void SizeTally::add_edges(std::size_t count, std::string_view where) {
  edges_ += count;
  if (edges_ > kMaxNfaEdges + spare_) {
    refuse(kMaxNfaEdges, "moves", where);
  }
}

void SizeTally::refuse(std::size_t limit, std::string_view things, std::string_view where) const {
  throw Error(ExitStatus::LimitPassed,
              fmt::format("the NFA passes the limit of {} {}", limit, things),
              "split the automaton into smaller ones",
              place_at(text_, static_cast<std::size_t>(where.data() - text_.text().data())));
}

}  // namespace fsmith::formats
