// Paths through an NFA: from a start to a state in a chosen lane, and on to an accept.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "automata/nfa/nfa.h"
#include "sim/stimulus/dfa/distinguisher.h"

namespace fsmith::sim {

enum class EdgeId : std::uint32_t {};

// An edge of either kind, with its source.
struct RouteEdge {
  NfaStateId source{};
  NfaStateId target{};
  std::optional<LabelId> label;
  // The byte of the label that the fewest other labels of the pattern hold. It is the least likely
  // to start another match, which would hide the loss of this one.
  Symbol quiet = 0;
};

// An edge for each byte of input.
using Path = std::vector<EdgeId>;

struct Completion {
  Path path;
  std::string_view follower;  // What the accept at the path's end needs after it.
};

// An example of one of `followers`: the frame's end if that will do.
std::string_view example_of(Followers followers);

// The NFA must outlive this.
class NfaRoutes {
 public:
  // Stands for a byte that comes before a floating start.
  static constexpr EdgeId kPadding{0};

  NfaRoutes(const Nfa& nfa, Visibility visibility, std::size_t lanes);

  const RouteEdge& operator[](EdgeId id) const { return edges_[id]; }
  [[nodiscard]] std::size_t total_edges() const { return edges_.size(); }
  [[nodiscard]] std::span<const EdgeId> edges_from(NfaStateId state) const { return out_[state]; }
  [[nodiscard]] SymbolSet symbols(EdgeId edge) const;
  [[nodiscard]] std::string quiet_word(const Path& path) const;

  // Whether some input leaves `state` active when the next byte falls in `lane`.
  [[nodiscard]] bool reaches(NfaStateId state, std::size_t lane) const;
  // A shortest such input, which must exist.
  [[nodiscard]] Path to(NfaStateId state, std::size_t lane) const;
  // A shortest path to an accept that the beats show, or else to any. Empty if there is none.
  [[nodiscard]] Completion from(NfaStateId state) const;

 private:
  struct Hop {
    std::uint32_t cost = UINT32_MAX;
    EdgeId edge = kPadding;  // Which marks a path's end.
  };
  class Search;

  void add_edges();
  void choose_quiet_bytes();
  void find_routes();
  void find_completions();
  [[nodiscard]] Followers shown_before(NfaStateId state) const;
  [[nodiscard]] std::size_t node(NfaStateId state, std::size_t lane) const {
    return index_of(state) * lanes_ + lane;
  }

  const Nfa* nfa_;
  Visibility visibility_;
  std::size_t lanes_;
  IdVector<EdgeId, RouteEdge> edges_;
  Rows<NfaStateId, EdgeId> out_;
  Rows<NfaStateId, EdgeId> in_;
  std::vector<Hop> routes_;       // By state and then by lane.
  std::vector<Hop> completions_;  // By state.
};

}  // namespace fsmith::sim
