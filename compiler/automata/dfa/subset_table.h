// Gives each distinct set of NFA states a DFA state.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "automata/ids.h"
#include "automata/state_set.h"

namespace fsmith::inline automata {

class SubsetTable {
 public:
  // The set's state, which is the next unused one if the set is new.
  DfaStateId intern(const StateSet& set);

  // In no order. The span stays valid as the table grows.
  std::span<const NfaStateId> operator[](DfaStateId id) const { return subsets_[id]; }

  [[nodiscard]] std::size_t size() const { return subsets_.size(); }
  [[nodiscard]] std::size_t memory_bytes() const;

 private:
  struct Slot {
    std::uint32_t hash = 0;
    DfaStateId id = kFree;
  };

  static constexpr DfaStateId kFree{UINT32_MAX};

  std::span<const NfaStateId> store(std::span<const NfaStateId> members);
  void grow();

  std::vector<Slot> slots_ = std::vector<Slot>(16);  // Open addressing, at most half full.
  IdVector<DfaStateId, std::span<const NfaStateId>> subsets_;
  // Chunks never reallocate, so growth neither copies the sets nor doubles the peak memory.
  std::vector<std::vector<NfaStateId>> chunks_;
  std::size_t chunk_bytes_ = 0;
};

}  // namespace fsmith::inline automata
