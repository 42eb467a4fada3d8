#include "automata/dfa/subset_table.h"

#include <algorithm>
#include <utility>

namespace fsmith::inline automata {

DfaStateId SubsetTable::intern(const StateSet& set) {
  const auto hash = static_cast<std::uint32_t>(set.hash());
  const std::size_t mask = slots_.size() - 1;
  std::size_t position = hash & mask;
  for (; slots_[position].id != kFree; position = (position + 1) & mask) {
    const Slot& slot = slots_[position];
    if (slot.hash == hash && set.equals(subsets_[slot.id])) {
      return slot.id;
    }
  }
  const DfaStateId id = subsets_.add(store(set.members()));
  slots_[position] = {hash, id};
  if (size() * 2 > slots_.size()) {
    grow();
  }
  return id;
}

std::size_t SubsetTable::memory_bytes() const {
  return chunk_bytes_ + slots_.size() * sizeof(Slot) + size() * sizeof(std::span<NfaStateId>);
}

std::span<const NfaStateId> SubsetTable::store(std::span<const NfaStateId> members) {
  if (chunks_.empty() || chunks_.back().capacity() - chunks_.back().size() < members.size()) {
    const std::size_t capacity = std::max(members.size(), 64 + chunk_bytes_ / 64);
    chunks_.emplace_back().reserve(capacity);
    chunk_bytes_ += capacity * sizeof(NfaStateId);
  }
  std::vector<NfaStateId>& chunk = chunks_.back();
  chunk.insert(chunk.end(), members.begin(), members.end());
  return std::span(chunk).last(members.size());
}

void SubsetTable::grow() {
  const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(slots_.size() * 2));
  const std::size_t mask = slots_.size() - 1;
  for (const Slot& slot : old) {
    if (slot.id != kFree) {
      std::size_t position = slot.hash & mask;
      while (slots_[position].id != kFree) {
        position = (position + 1) & mask;
      }
      slots_[position] = slot;
    }
  }
}

}  // namespace fsmith::inline automata
