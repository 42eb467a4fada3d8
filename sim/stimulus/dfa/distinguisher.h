// Input that makes two states of a DFA give different output beats.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "automata/dfa/dfa.h"
#include "automata/nfa/nfa.h"
#include "circuit/options/options.h"
#include "sim/stimulus/dfa/splitting_tree.h"

namespace fsmith::sim {

// What the output beats show of the states that a frame passes through.
enum class Visibility : std::uint8_t {
  EveryOffset,  // The accepts of each.
  FrameEnd,     // The accepts of the last.
  AnyOffset,    // Their union: a pattern that has matched once shows nothing more.
};

Visibility visibility_of(circuit::Report report, Mode mode);

// Sorted. Under Visibility::AnyOffset, the patterns that the frame has matched so far; else empty.
using Masked = std::vector<PatternId>;

// An ending for each kind of Follower, the empty one first.
std::span<const std::string_view> follower_examples();

inline DfaStateId next_state(const Dfa& dfa, DfaStateId state, char byte) {
  return dfa.next(state, dfa.classes.class_of(static_cast<Symbol>(byte)));
}

// The DFA must be minimal and over all bytes, and must outlive this.
class Distinguisher {
 public:
  Distinguisher(const Dfa& dfa, Visibility visibility);

  // What a frame that starts with `prefix` has masked, whatever comes next.
  [[nodiscard]] Masked masked_after(std::string_view prefix) const;

  // Whether the beats differ if the frame ends with `ending` from state `a` and from state `b`.
  bool tells_apart(DfaStateId a, DfaStateId b, const Masked& masked, std::string_view ending);

  // Such an ending. None if there is none, or if the search for one grew too large.
  std::optional<std::string> find(DfaStateId a, DfaStateId b, const Masked& masked);

  // The edges followed so far, as a measure of time that is the same on every machine.
  [[nodiscard]] std::uint64_t work() const { return work_; }
  [[nodiscard]] std::size_t abandoned_searches() const { return abandoned_searches_; }

 private:
  using Pair = std::tuple<DfaStateId, DfaStateId, Masked>;

  void add_shown(DfaStateId state, Followers followers, Masked& shown) const;
  std::optional<std::string> complete(const Pair& start, const std::string& stem);
  std::optional<std::string> search(const Pair& start);

  const Dfa* dfa_;
  Visibility visibility_;
  SplittingTree tree_;
  std::map<Pair, std::optional<std::string>> searched_;
  std::uint64_t work_ = 0;
  std::uint64_t searched_pairs_ = 0;
  std::size_t abandoned_searches_ = 0;
};

}  // namespace fsmith::sim
