// A DFA whose states are built when input reaches them, in bounded memory.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "automata/dfa/subset_stepper.h"
#include "automata/dfa/subset_table.h"
#include "automata/nfa/nfa.h"

namespace fsmith::inline automata {

// It holds a current state. When the cache is full, all other states are forgotten. The NFA must
// outlive it.
class LazyDfa {
 public:
  static constexpr std::size_t kDefaultCacheBytes = std::size_t{64} << 20U;

  explicit LazyDfa(const Nfa& nfa, std::size_t cache_bytes = kDefaultCacheBytes);

  // Goes back to the initial state.
  void restart();

  // Takes bytes until one leads to an accepting state or none is left, and returns how many.
  std::size_t advance(std::string_view bytes);

  // Of the current state; valid until it changes.
  [[nodiscard]] std::span<const Accept> accepts() const;

 private:
  // The offset of a state's row in the table, so that a step needs no multiplication, with a flag
  // that makes the inner loop stop.
  using Entry = std::uint32_t;
  static constexpr Entry kAccepting = 1U << 31U;
  static constexpr Entry kUnknown = UINT32_MAX;

  [[nodiscard]] DfaStateId current_state() const;
  Entry build_edge(ClassId id);
  Entry entry_for(const StateSet& set);

  SubsetStepper stepper_;
  std::size_t cache_bytes_;
  SubsetTable subsets_;
  std::vector<Entry> table_;
  IdVector<DfaStateId, AcceptSetId> outputs_;
  AcceptSets accept_sets_;
  Entry initial_ = kUnknown;
  Entry current_ = kUnknown;
};

}  // namespace fsmith::inline automata
