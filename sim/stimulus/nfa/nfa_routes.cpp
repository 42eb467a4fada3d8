#include "sim/stimulus/nfa/nfa_routes.h"

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <queue>
#include <utility>

namespace fsmith::sim {
namespace {

// More than any path costs.
constexpr std::uint32_t kHiddenAcceptCost = 1U << 30U;

// How many of some labels hold each byte.
using ByteCounts = std::array<std::size_t, kSymbolCount>;

void count_bytes_of(const SymbolSet& label, ByteCounts& counts) {
  for (const Symbol byte : label.symbols()) {
    ++counts[byte];
  }
}

Symbol rarest(const SymbolSet& label, const ByteCounts& counts) {
  const auto count_of = [&](Symbol byte) { return counts[byte]; };
  const std::vector<Symbol> bytes = label.symbols();
  const std::size_t least = count_of(std::ranges::min(bytes, {}, count_of));
  SymbolSet rare;
  for (const Symbol byte : bytes) {
    if (counts[byte] == least) {
      rare.insert(byte);
    }
  }
  return rare.example();
}

std::uint32_t length_of(const RouteEdge& edge) {
  return edge.label ? 1 : 0;
}

}  // namespace

// Dijkstra's algorithm, with the caller to say what each node leads to.
class NfaRoutes::Search {
 public:
  explicit Search(std::size_t nodes) : hops_(nodes) {}

  void offer(std::size_t node, Hop hop) {
    if (hop.cost < hops_[node].cost) {
      hops_[node] = hop;
      queue_.emplace(hop.cost, node);
    }
  }

  template <class Expand>
  std::vector<Hop> run(Expand expand) {
    while (!queue_.empty()) {
      const auto [cost, node] = queue_.top();
      queue_.pop();
      if (cost == hops_[node].cost) {
        expand(node, cost);
      }
    }
    return std::move(hops_);
  }

 private:
  using Entry = std::pair<std::uint32_t, std::size_t>;

  std::vector<Hop> hops_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
};

std::string_view example_of(Followers followers) {
  for (const std::string_view example : follower_examples()) {
    if (followers.contains(follower_of(example))) {
      return example;
    }
  }
  return {};
}

NfaRoutes::NfaRoutes(const Nfa& nfa, Visibility visibility, std::size_t lanes)
    : nfa_(&nfa), visibility_(visibility), lanes_(lanes) {
  add_edges();
  choose_quiet_bytes();
  find_routes();
  find_completions();
}

SymbolSet NfaRoutes::symbols(EdgeId edge) const {
  return edge == kPadding ? SymbolSet::all() : nfa_->labels()[*edges_[edge].label];
}

std::string NfaRoutes::quiet_word(const Path& path) const {
  std::string word;
  for (const EdgeId edge : path) {
    word += static_cast<char>(edges_[edge].quiet);
  }
  return word;
}

bool NfaRoutes::reaches(NfaStateId state, std::size_t lane) const {
  return routes_[node(state, lane)].cost != Hop().cost;
}

Path NfaRoutes::to(NfaStateId state, std::size_t lane) const {
  Path path;
  for (Hop hop = routes_[node(state, lane)]; hop.edge != kPadding;) {
    const RouteEdge& edge = edges_[hop.edge];
    if (edge.label) {
      path.push_back(hop.edge);
      lane = (lane + lanes_ - 1) % lanes_;
    }
    hop = routes_[node(edge.source, lane)];
  }
  path.insert(path.end(), lane, kPadding);
  std::ranges::reverse(path);
  return path;
}

Completion NfaRoutes::from(NfaStateId state) const {
  Path path;
  while (completions_[index_of(state)].edge != kPadding) {
    const EdgeId id = completions_[index_of(state)].edge;
    if (edges_[id].label) {
      path.push_back(id);
    }
    state = edges_[id].target;
  }
  return {std::move(path), example_of(shown_before(state))};
}

void NfaRoutes::add_edges() {
  Rows<NfaStateId, EdgeId>::Entries out;
  Rows<NfaStateId, EdgeId>::Entries in;
  const auto add = [&](const RouteEdge& edge) {
    const EdgeId id = edges_.add(edge);
    out.emplace_back(edge.source, id);
    in.emplace_back(edge.target, id);
  };
  edges_.add({});
  for (const NfaStateId state : nfa_->states()) {
    for (const Edge& edge : nfa_->edges(state)) {
      add({state, edge.target, edge.label});
    }
    for (const EmptyEdge& edge : nfa_->empty_edges(state)) {
      add({state, edge.target});
    }
  }
  out_ = {nfa_->state_count(), out};
  in_ = {nfa_->state_count(), in};
}

void NfaRoutes::choose_quiet_bytes() {
  std::map<std::optional<PatternId>, std::map<LabelId, std::vector<EdgeId>>> edges;
  for (const EdgeId id : edges_.ids()) {
    if (const RouteEdge& edge = edges_[id]; edge.label) {
      edges[nfa_->owner(edge.source)][*edge.label].push_back(id);
    }
  }
  for (const auto& [owner, by_label] : edges) {
    ByteCounts counts{};
    for (const auto& [label, ids] : by_label) {
      count_bytes_of(nfa_->labels()[label], counts);
    }
    for (const auto& [label, ids] : by_label) {
      const Symbol quiet = rarest(nfa_->labels()[label], counts);
      for (const EdgeId id : ids) {
        edges_[id].quiet = quiet;
      }
    }
  }
  ByteCounts counts{};
  for (const SymbolSet& label : nfa_->labels()) {
    count_bytes_of(label, counts);
  }
  edges_[kPadding].quiet = rarest(SymbolSet::all(), counts);
}

// Padding takes a floating start to any lane. An anchored path gets there only by a longer way.
void NfaRoutes::find_routes() {
  Search search(nfa_->state_count() * lanes_);
  for (const Start& start : nfa_->starts()) {
    const std::size_t lanes = start.kind == StartKind::Floating ? lanes_ : 1;
    for (std::uint32_t lane = 0; lane < lanes; ++lane) {
      search.offer(node(start.state, lane), {lane});
    }
  }
  routes_ = search.run([&](std::size_t from, std::uint32_t cost) {
    for (const EdgeId id : out_[static_cast<NfaStateId>(from / lanes_)]) {
      const std::uint32_t length = cost + length_of(edges_[id]);
      search.offer(node(edges_[id].target, length % lanes_), {length, id});
    }
  });
}

void NfaRoutes::find_completions() {
  Search search(nfa_->state_count());
  for (const NfaStateId state : nfa_->states()) {
    if (!nfa_->accepts(state).empty()) {
      search.offer(index_of(state), {shown_before(state).empty() ? kHiddenAcceptCost : 0});
    }
  }
  completions_ = search.run([&](std::size_t to, std::uint32_t cost) {
    for (const EdgeId id : in_[static_cast<NfaStateId>(to)]) {
      search.offer(index_of(edges_[id].source), {cost + length_of(edges_[id]), id});
    }
  });
}

// The followers before which the beats show that `state` accepts.
Followers NfaRoutes::shown_before(NfaStateId state) const {
  Followers followers;
  for (const Accept& accept : nfa_->accepts(state)) {
    followers = followers | accept.before;
  }
  return visibility_ == Visibility::FrameEnd ? followers & Followers{Follower::End} : followers;
}

}  // namespace fsmith::sim
