// An edge may go if another leads to a state that simulates its target, or comes from one that
// simulates its source backwards. The usual way computes the whole simulation preorder first, which
// takes a bit for each pair of states: too much for a rule set. But only the ends of rival edges
// are ever compared, so each such pair gets a small depth-first proof of its own.
//
// A proof that runs out of steps counts as failed, which keeps an edge and is always safe. No
// result is remembered, since one found inside a proof may rest on an assumption that later fails.
#include "automata/reduce/reduce.h"

#include <algorithm>
#include <functional>
#include <map>
#include <utility>
#include <vector>

#include "automata/nfa/incoming.h"

namespace fsmith::inline automata {
namespace {

constexpr std::size_t kMostRivals = 64;
constexpr std::size_t kStepsForOneProof = 48;
constexpr std::size_t kStepsForEachLink = 16;
constexpr std::size_t kStepsForAnyNfa = 20'000;

// An edge, seen from either end.
struct Link {
  SymbolSet symbols;
  NfaStateId neighbour{};
};

using Links = std::vector<Link>;
using LinkTable = IdVector<NfaStateId, Links>;

// What the starts or accepts of two states say about whether the second simulates the first.
enum class Evidence : std::uint8_t { Refutes, Allows, Proves };

// The two passes are mirror images. A state simulates another if it can answer each of its links
// with one to a state that simulates that link's neighbour.
class Pruner {
 public:
  using Compare = std::function<Evidence(NfaStateId weak, NfaStateId strong)>;

  Pruner(const LinkTable& table, std::size_t link_count, Compare compare)
      : table_(table),
        compare_(std::move(compare)),
        steps_left_(kStepsForAnyNfa + kStepsForEachLink * link_count) {}

  // Links go one at a time, so that of two equal ones one stays.
  Links pruned(Links links) {
    for (std::size_t i = links.size(); i-- > 0 && steps_left_ > 0;) {
      SymbolSet unanswered = links[i].symbols;
      for (std::size_t j = 0; j < std::min(links.size(), kMostRivals); ++j) {
        if (j != i && !(unanswered & links[j].symbols).empty() &&
            prove(links[i].neighbour, links[j].neighbour)) {
          unanswered = unanswered - links[j].symbols;
        }
      }
      if (unanswered.empty()) {
        links[i].symbols = {};
      }
    }
    std::erase_if(links, [](const Link& link) { return link.symbols.empty(); });
    return links;
  }

 private:
  bool prove(NfaStateId weak, NfaStateId strong) {
    const std::size_t granted = std::min(kStepsForOneProof, steps_left_);
    proof_steps_left_ = granted;
    const bool proven = simulates(weak, strong);
    steps_left_ -= granted - proof_steps_left_;
    return proven;
  }

  // NOLINTBEGIN(misc-no-recursion): the budget of steps bounds it.
  // A pair that is met again on the way is taken to hold.
  bool simulates(NfaStateId weak, NfaStateId strong) {
    const std::pair pair(weak, strong);
    if (weak == strong || std::ranges::find(assumed_, pair) != assumed_.end()) {
      return true;
    }
    if (const Evidence evidence = compare_(weak, strong); evidence != Evidence::Allows) {
      return evidence == Evidence::Proves;
    }
    assumed_.push_back(pair);
    bool holds = true;
    for (std::size_t i = 0; holds && i < table_[weak].size(); ++i) {
      holds = answers(table_[strong], table_[weak][i]);
    }
    assumed_.pop_back();
    return holds;
  }

  bool answers(const Links& answers, const Link& link) {
    SymbolSet unanswered = link.symbols;
    for (const Link& answer : answers) {
      if (unanswered.empty() || proof_steps_left_ == 0) {
        break;
      }
      --proof_steps_left_;
      if (!(unanswered & answer.symbols).empty() && simulates(link.neighbour, answer.neighbour)) {
        unanswered = unanswered - answer.symbols;
      }
    }
    return unanswered.empty();
  }
  // NOLINTEND(misc-no-recursion)

  const LinkTable& table_;
  Compare compare_;
  std::vector<std::pair<NfaStateId, NfaStateId>> assumed_;
  std::size_t steps_left_;
  std::size_t proof_steps_left_ = 0;
};

bool accepts_all_of(const Nfa& nfa, NfaStateId strong, NfaStateId weak) {
  return std::ranges::all_of(nfa.accepts(weak), [&](const Accept& wanted) {
    return std::ranges::any_of(nfa.accepts(strong), [&](const Accept& accept) {
      return accept.pattern == wanted.pattern && (wanted.before & ~accept.before).empty();
    });
  });
}

}  // namespace

Nfa drop_implied_edges(const Nfa& nfa) {
  const StartKinds starts = start_kinds(nfa);
  LinkTable entering(nfa.state_count());
  std::map<Accept, Links> accepting;
  for (const NfaStateId state : nfa.states()) {
    for (const Edge& edge : nfa.edges(state)) {
      if (starts[edge.target] != StartKind::Floating) {
        entering[edge.target].push_back({nfa.symbols(edge), state});
      }
    }
    for (const Accept& accept : nfa.accepts(state)) {
      accepting[accept].push_back({SymbolSet::all(), state});
    }
  }
  Pruner pruner(entering, nfa.edge_count(), [&](NfaStateId weak, NfaStateId strong) {
    if (starts[strong] == StartKind::Floating) {
      return Evidence::Proves;
    }
    return starts[weak] && starts[weak] != starts[strong] ? Evidence::Refutes : Evidence::Allows;
  });

  NfaBuilder builder = NfaBuilder::with_states_of(nfa);
  for (const NfaStateId state : nfa.states()) {
    entering[state] = pruner.pruned(entering[state]);
    for (const Link& link : entering[state]) {
      builder.add_edge(link.neighbour, link.symbols, state);
    }
  }
  for (const auto& [accept, links] : accepting) {
    for (const Link& link : pruner.pruned(links)) {
      builder.add_accept(link.neighbour, accept);
    }
  }
  return std::move(builder).build(nfa.pattern_count());
}

Nfa drop_weaker_edges(const Nfa& nfa) {
  LinkTable leaving(nfa.state_count());
  for (const NfaStateId state : nfa.states()) {
    for (const Edge& edge : nfa.edges(state)) {
      leaving[state].push_back({nfa.symbols(edge), edge.target});
    }
  }
  Pruner pruner(leaving, nfa.edge_count(), [&](NfaStateId weak, NfaStateId strong) {
    return accepts_all_of(nfa, strong, weak) ? Evidence::Allows : Evidence::Refutes;
  });

  NfaBuilder builder = NfaBuilder::with_states_of(nfa);
  for (std::size_t index = nfa.state_count(); index-- > 0;) {
    const auto state = static_cast<NfaStateId>(index);
    leaving[state] = pruner.pruned(leaving[state]);
    for (const Link& link : leaving[state]) {
      builder.add_edge(state, link.symbols, link.neighbour);
    }
    for (const Accept& accept : nfa.accepts(state)) {
      builder.add_accept(state, accept);
    }
  }
  return std::move(builder).build(nfa.pattern_count());
}

}  // namespace fsmith::inline automata
