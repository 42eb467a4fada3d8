#include "circuit/engines/dfa/state_codes.h"

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>
#include <span>
#include <string>
#include <vector>

#include "automata/dfa/access_words.h"
#include "circuit/ir/expr.h"

namespace fsmith::circuit {
namespace {

constexpr std::size_t kComparedBytes = 16;

using Group = std::vector<DfaStateId>;

// Within a group, states are in the order of their example inputs read backwards. States that
// have seen the same last few bytes have most edges in common, and so lie side by side.
std::vector<Group> group_by_last_byte(const Dfa& dfa) {
  const AccessWords words(dfa);
  std::multimap<std::string, DfaStateId> backwards;
  for (const DfaStateId state : dfa.states()) {
    std::string key = words.suffix(state, kComparedBytes);
    std::ranges::reverse(key);
    backwards.emplace(std::move(key), state);
  }
  std::vector<Group> groups;
  std::string last_byte;
  for (const auto& [key, state] : backwards) {
    if (groups.empty() || key.substr(0, 1) != last_byte) {
      groups.emplace_back();
      last_byte = key.substr(0, 1);
    }
    groups.back().push_back(state);
  }
  return groups;
}

struct Block {
  std::size_t size;  // A power of two.
  std::span<const DfaStateId> states;
};

// Pads each group to a power of two while there are codes to spare, the fullest groups first, and
// cuts the other groups into such blocks.
std::vector<Block> blocks_of(std::vector<Group>& groups, std::size_t spare_codes) {
  std::ranges::stable_sort(groups, {}, [](const Group& group) {
    return static_cast<double>(std::bit_ceil(group.size())) / static_cast<double>(group.size());
  });
  std::vector<Block> blocks;
  for (std::span<const DfaStateId> rest : groups) {
    while (!rest.empty()) {
      const std::size_t padding = std::bit_ceil(rest.size()) - rest.size();
      const bool is_padded = padding <= spare_codes;
      spare_codes -= is_padded ? padding : 0;
      const std::size_t taken = is_padded ? rest.size() : std::bit_floor(rest.size());
      blocks.push_back({std::bit_ceil(taken), rest.first(taken)});
      rest = rest.subspan(taken);
    }
  }
  return blocks;
}

// Each bit in which a state differs from its block's first costs a gate input, so padding takes the
// offsets with the most bits set.
std::vector<std::uint32_t> lightest_offsets(const Block& block) {
  std::vector<std::uint32_t> offsets(block.size);
  std::iota(offsets.begin(), offsets.end(), 0);
  std::ranges::stable_sort(offsets, {}, [](std::uint32_t offset) { return std::popcount(offset); });
  offsets.resize(block.states.size());
  std::ranges::sort(offsets);
  return offsets;
}

}  // namespace

StateCodes binary_codes(const Dfa& dfa) {
  const std::size_t count = dfa.state_count();
  std::vector<Group> groups = group_by_last_byte(dfa);
  std::vector<Block> blocks = blocks_of(groups, (std::size_t{1} << bits_for(count)) - count);
  // With the largest first, every block starts at a multiple of its size.
  std::ranges::stable_sort(blocks, std::greater(), &Block::size);

  StateCodes codes(count);
  std::size_t base = 0;
  for (const Block& block : blocks) {
    const std::vector<std::uint32_t> offsets = lightest_offsets(block);
    for (std::size_t i = 0; i < block.states.size(); ++i) {
      codes[block.states[i]] = static_cast<std::uint32_t>(base + offsets[i]);
    }
    base += block.size;
  }
  const std::uint32_t initial = codes[Dfa::kInitial];
  for (std::uint32_t& code : codes) {
    code ^= initial;
  }
  return codes;
}

StateCodes gray_codes(const Dfa& dfa) {
  StateCodes codes = binary_codes(dfa);
  for (std::uint32_t& code : codes) {
    code ^= code >> 1U;
  }
  return codes;
}

}  // namespace fsmith::circuit
