#include <algorithm>
#include <utility>

#include "automata/reduce/trim.h"
#include "support/sorted.h"

namespace fsmith::inline automata {
namespace {

class Quotient {
 public:
  Quotient(const Nfa& nfa, const Representatives& representatives)
      : nfa_(nfa), images_(nfa.state_count()) {
    for (const NfaStateId state : nfa.states()) {
      if (representatives[state] == state) {
        images_[state] = builder_.add_state(nfa.owner(state));
      }
    }
    Rows<NfaStateId, NfaStateId>::Entries entries;
    for (const NfaStateId state : nfa.states()) {
      if (representatives[state]) {
        images_[state] = images_[*representatives[state]];
        entries.emplace_back(*images_[state], state);
      }
    }
    members_ = {builder_.state_count(), entries};
  }

  Nfa run() && {
    add_starts();
    for (const NfaStateId image : IdRange<NfaStateId>(builder_.state_count())) {
      add_edges(image);
      add_empty_edges_and_accepts(image);
    }
    return std::move(builder_).build(nfa_.pattern_count());
  }

 private:
  void add_starts() {
    IdVector<NfaStateId, std::optional<StartKind>> kinds(builder_.state_count());
    for (const Start& start : nfa_.starts()) {
      const std::optional<NfaStateId> image = images_[start.state];
      if (image && kinds[*image] != StartKind::Floating) {
        kinds[*image] = start.kind;
      }
    }
    for (const NfaStateId image : kinds.ids()) {
      if (kinds[image]) {
        builder_.add_start(image, *kinds[image]);
      }
    }
  }

  void add_edges(NfaStateId image) {
    edges_.clear();
    for (const NfaStateId member : members_[image]) {
      for (const Edge& edge : nfa_.edges(member)) {
        if (images_[edge.target]) {
          edges_.push_back({edge.label, *images_[edge.target]});
        }
      }
    }
    std::ranges::sort(edges_, {}, &Edge::target);
    SymbolSet symbols;
    for (std::size_t i = 0; i < edges_.size(); ++i) {
      symbols |= nfa_.symbols(edges_[i]);
      if (i + 1 == edges_.size() || edges_[i + 1].target != edges_[i].target) {
        builder_.add_edge(image, std::exchange(symbols, {}), edges_[i].target);
      }
    }
  }

  void add_empty_edges_and_accepts(NfaStateId image) {
    std::vector<NfaStateId> targets;
    std::vector<Accept> accepts;
    for (const NfaStateId member : members_[image]) {
      for (const EmptyEdge& edge : nfa_.empty_edges(member)) {
        if (images_[edge.target] && images_[edge.target] != image) {
          targets.push_back(*images_[edge.target]);
        }
      }
      accepts.insert(accepts.end(), nfa_.accepts(member).begin(), nfa_.accepts(member).end());
    }
    sort_unique(targets);
    for (const NfaStateId target : targets) {
      builder_.add_empty_edge(image, target);
    }
    normalize(accepts);
    for (const Accept& accept : accepts) {
      builder_.add_accept(image, accept);
    }
  }

  const Nfa& nfa_;
  NfaBuilder builder_;
  Representatives images_;
  Rows<NfaStateId, NfaStateId> members_;
  std::vector<Edge> edges_;
};

}  // namespace

Nfa quotient(const Nfa& nfa, const Representatives& representatives) {
  return Quotient(nfa, representatives).run();
}

}  // namespace fsmith::inline automata
