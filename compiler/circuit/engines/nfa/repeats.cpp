#include "circuit/engines/nfa/repeats.h"

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "automata/nfa/incoming.h"

namespace fsmith::circuit {
namespace {

// Shorter ones take fewer cells as they are. A window also saves the OR of its states.
constexpr std::size_t kShortestExact = 12;
constexpr std::size_t kShortestWindow = 8;

using Chain = std::span<const NfaStateId>;
using Exits = std::vector<std::pair<NfaStateId, LabelId>>;

class RepeatFinder {
 public:
  RepeatFinder(const Nfa& nfa, bool ends_matter)
      : nfa_(nfa),
        ends_matter_(ends_matter),
        starts_(start_kinds(nfa)),
        incoming_(incoming_edges(nfa)),
        is_seen_(nfa.state_count(), false),
        is_dropped_(nfa.state_count(), false) {}

  CountedNfa run() && {
    for (const NfaStateId state : nfa_.states()) {
      if (is_link(state) && !is_seen_[state]) {
        examine(chain_from(state));
      }
    }
    return build();
  }

 private:
  [[nodiscard]] IncomingEdge entry_of(NfaStateId link) const { return incoming_[link].front(); }

  // Whether one edge is all that sets the state, and edges are all that it is for.
  [[nodiscard]] bool is_link(NfaStateId state) const {
    return !starts_[state] && incoming_[state].size() == 1 && entry_of(state).source != state &&
           nfa_.accepts(state).empty() && !nfa_.edges(state).empty();
  }

  std::vector<NfaStateId> chain_from(NfaStateId first) {
    const LabelId label = entry_of(first).label;
    std::vector<NfaStateId> chain{first};
    while (true) {
      is_seen_[chain.back()] = true;
      const std::span<const Edge> edges = nfa_.edges(chain.back());
      const auto next = std::ranges::find_if(edges, [&](const Edge& edge) {
        return edge.label == label && is_link(edge.target) && !is_seen_[edge.target];
      });
      if (next == edges.end()) {
        return chain;
      }
      chain.push_back(next->target);
    }
  }

  // The edges of the chain's `i`th state, but for the one along the chain.
  [[nodiscard]] Exits exits_of(Chain chain, std::size_t i) const {
    Exits exits;
    for (const Edge& edge : nfa_.edges(chain[i])) {
      if (i + 1 == chain.size() || edge.target != chain[i + 1]) {
        exits.emplace_back(edge.target, edge.label);
      }
    }
    std::ranges::sort(exits);
    return exits;
  }

  // x{m,n} is a chain whose first part has no exits, and whose second has the same ones throughout.
  void examine(Chain chain) {
    const Exits last_exits = exits_of(chain, chain.size() - 1);
    std::size_t window = chain.size() - 1;
    while (window > 0 && exits_of(chain, window - 1) == last_exits) {
      --window;
    }
    if (chain.size() - window >= kShortestWindow) {
      collapse(Repeat::Kind::Window, chain.subspan(window));
      chain = chain.first(window);
    }
    std::size_t length = 1;
    while (length < chain.size() && exits_of(chain, length - 1).empty()) {
      ++length;
    }
    if (length >= kShortestExact && one_count_is_enough(chain.first(length))) {
      collapse(Repeat::Kind::Exact, chain.first(length));
    }
  }

  [[nodiscard]] bool one_count_is_enough(Chain chain) const {
    const auto [label, head] = entry_of(chain.front());
    const SymbolSet& symbols = nfa_.labels()[label];
    // A byte that starts a new match ends the one in progress.
    const bool never_overlaps = starts_[head] != StartKind::Floating &&
                                std::ranges::all_of(incoming_[head], [&](const IncomingEdge& edge) {
                                  return (nfa_.labels()[edge.label] & symbols).empty();
                                });
    return never_overlaps || std::ranges::all_of(nfa_.edges(chain.back()), [&](const Edge& edge) {
             return symbols.contains(nfa_.symbols(edge)) && first_arrival_is_enough(edge, symbols);
           });
  }

  // Whether, once a match has taken `edge`, those that were behind it on `symbols` add nothing.
  [[nodiscard]] bool first_arrival_is_enough(const Edge& edge, const SymbolSet& symbols) const {
    if (nfa_.symbols(edge) != symbols) {
      return false;
    }
    const std::span<const Edge> onward = nfa_.edges(edge.target);
    const bool stays = std::ranges::any_of(onward, [&](const Edge& loop) {
      return loop.target == edge.target && nfa_.symbols(loop).contains(symbols);
    });
    const bool settles = !ends_matter_ && onward.empty() &&
                         std::ranges::all_of(nfa_.accepts(edge.target), [](const Accept& accept) {
                           return accept.before == Followers::any();
                         });
    return stays || settles;
  }

  // The chain's last state stands for all of it.
  void collapse(Repeat::Kind kind, Chain chain) {
    const auto [label, head] = entry_of(chain.front());
    repeats_[chain.back()] = {kind, head, nfa_.labels()[label], chain.size()};
    for (const NfaStateId state : chain.first(chain.size() - 1)) {
      is_dropped_[state] = true;
    }
  }

  [[nodiscard]] CountedNfa build() const;

  const Nfa& nfa_;
  bool ends_matter_;
  StartKinds starts_;
  IncomingEdges incoming_;
  IdVector<NfaStateId, bool> is_seen_;
  IdVector<NfaStateId, bool> is_dropped_;
  std::map<NfaStateId, Repeat> repeats_;
};

// States keep their numbers, and a dropped one is left without edges.
CountedNfa RepeatFinder::build() const {
  NfaBuilder builder = NfaBuilder::with_states_of(nfa_);
  for (const NfaStateId state : nfa_.states()) {
    for (const Edge& edge : nfa_.edges(state)) {
      if (!is_dropped_[state] && !is_dropped_[edge.target]) {
        builder.add_edge(state, nfa_.symbols(edge), edge.target);
      }
    }
    for (const Accept& accept : nfa_.accepts(state)) {
      builder.add_accept(state, accept);
    }
  }
  for (const auto& [state, repeat] : repeats_) {
    builder.add_edge(repeat.head, repeat.symbols, state);
  }
  return {std::move(builder).build(nfa_.pattern_count()), repeats_};
}

}  // namespace

CountedNfa collapse_repeats(const Nfa& nfa, bool ends_matter) {
  return RepeatFinder(nfa, ends_matter).run();
}

}  // namespace fsmith::circuit
