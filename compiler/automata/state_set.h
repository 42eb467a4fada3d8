// A set of NFA states that is cleared, hashed and compared without sorting.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "automata/ids.h"

namespace fsmith::inline automata {

// A state's share of a set's hash. Shares are added, so the order of insertion does not matter.
constexpr std::uint64_t hash_share(NfaStateId state) {
  std::uint64_t mixed = (index_of(state) + 1) * 0x9e3779b97f4a7c15U;
  mixed = (mixed ^ (mixed >> 32U)) * 0xd6e8feb86659fd93U;
  return mixed ^ (mixed >> 32U);
}

class StateSet {
 public:
  explicit StateSet(std::size_t state_count) : stamps_(state_count), members_(state_count) {}

  void clear() {
    size_ = 0;
    hash_ = 0;
    if (++stamp_ == 0) {
      std::ranges::fill(stamps_, 0);
      stamp_ = 1;
    }
  }

  void insert(NfaStateId state) {
    if (!contains(state)) {
      stamps_[index_of(state)] = stamp_;
      members_[size_++] = state;
      hash_ += hash_share(state);
    }
  }

  [[nodiscard]] bool contains(NfaStateId state) const { return stamps_[index_of(state)] == stamp_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::uint64_t hash() const { return hash_; }
  // In the order of insertion. Inserting does not move them.
  [[nodiscard]] std::span<const NfaStateId> members() const { return {members_.data(), size_}; }

  // `states` must hold no state twice.
  [[nodiscard]] bool equals(std::span<const NfaStateId> states) const {
    return states.size() == size_ &&
           std::ranges::all_of(states, [&](NfaStateId state) { return contains(state); });
  }

 private:
  std::vector<std::uint32_t> stamps_;  // A member's stamp is the current one.
  std::vector<NfaStateId> members_;
  std::size_t size_ = 0;
  std::uint64_t hash_ = 0;
  std::uint32_t stamp_ = 1;
};

}  // namespace fsmith::inline automata
