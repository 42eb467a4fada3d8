// A partition of DFA states that is refined by marking and splitting, on plain arrays.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "automata/ids.h"

namespace fsmith::inline automata {

enum class BlockId : std::uint32_t {};

// The states of a block lie side by side in one array, the marked ones first.
class Partition {
 public:
  // One block of all states.
  explicit Partition(std::size_t state_count) : places_(state_count) {
    states_.reserve(state_count);
    for (const DfaStateId state : places_.ids()) {
      places_[state].position = static_cast<std::uint32_t>(states_.size());
      states_.push_back(state);
    }
    blocks_.add({0, 0, static_cast<std::uint32_t>(state_count)});
  }

  [[nodiscard]] std::size_t block_count() const { return blocks_.size(); }
  [[nodiscard]] BlockId block_of(DfaStateId state) const { return places_[state].block; }
  [[nodiscard]] std::span<const DfaStateId> members(BlockId id) const {
    return {states_.data() + blocks_[id].begin, states_.data() + blocks_[id].end};
  }

  // A state may be marked once between splits.
  void mark(DfaStateId state) {
    Place& place = places_[state];
    Block& block = blocks_[place.block];
    if (block.end - block.begin == 1) {
      return;
    }
    if (block.unmarked == block.begin) {
      touched_.push_back(place.block);
    }
    const DfaStateId displaced = states_[block.unmarked];
    std::swap(states_[place.position], states_[block.unmarked]);
    places_[displaced].position = place.position;
    place.position = block.unmarked++;
  }

  // Splits each block into its marked and unmarked states. The smaller half is the new block.
  void split() {
    for (const BlockId id : touched_) {
      Block& block = blocks_[id];
      const std::uint32_t middle = std::exchange(block.unmarked, block.begin);
      if (middle == block.end) {
        continue;
      }
      Block half{middle, middle, block.end};
      if (middle - block.begin <= block.end - middle) {
        half = {block.begin, block.begin, middle};
        block.begin = middle;
        block.unmarked = middle;
      } else {
        block.end = middle;
      }
      const BlockId added = blocks_.add(half);
      for (const DfaStateId state : members(added)) {
        places_[state].block = added;
      }
    }
    touched_.clear();
  }

 private:
  struct Place {
    BlockId block{};
    std::uint32_t position = 0;
  };

  struct Block {
    std::uint32_t begin;
    std::uint32_t unmarked;
    std::uint32_t end;
  };

  std::vector<DfaStateId> states_;
  IdVector<DfaStateId, Place> places_;
  IdVector<BlockId, Block> blocks_;
  std::vector<BlockId> touched_;
};

}  // namespace fsmith::inline automata
