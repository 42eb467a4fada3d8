#include "automata/reduce/trim.h"

#include <algorithm>
#include <unordered_set>
#include <vector>

#include "automata/nfa/incoming.h"
#include "automata/reachability.h"

namespace fsmith::inline automata {
namespace {

using Neighbours = Rows<NfaStateId, NfaStateId>;

enum class Direction : std::uint8_t { Forward, Backward };

Neighbours neighbours_of(const Nfa& nfa, Direction direction) {
  Neighbours::Entries entries;
  for (const NfaStateId state : nfa.states()) {
    const auto add = [&](NfaStateId target) {
      entries.push_back(direction == Direction::Forward ? std::pair(state, target)
                                                        : std::pair(target, state));
    };
    for (const Edge& edge : nfa.edges(state)) {
      add(edge.target);
    }
    for (const EmptyEdge& edge : nfa.empty_edges(state)) {
      add(edge.target);
    }
  }
  return {nfa.state_count(), entries};
}

Rows<PatternId, NfaStateId> accepting_states(const Nfa& nfa) {
  Rows<PatternId, NfaStateId>::Entries entries;
  for (const NfaStateId state : nfa.states()) {
    for (const Accept& accept : nfa.accepts(state)) {
      entries.emplace_back(accept.pattern, state);
    }
  }
  return {nfa.pattern_count(), entries};
}

// For each state, up to two of the patterns that it leads to.
IdVector<NfaStateId, std::vector<PatternId>> patterns_ahead(const Nfa& nfa) {
  const Neighbours sources = neighbours_of(nfa, Direction::Backward);
  const Rows<PatternId, NfaStateId> accepting = accepting_states(nfa);
  IdVector<NfaStateId, std::vector<PatternId>> ahead(nfa.state_count());
  for (const PatternId pattern : IdRange<PatternId>(nfa.pattern_count())) {
    search_from(
        sources, {accepting[pattern].begin(), accepting[pattern].end()}, [&](NfaStateId state) {
          std::vector<PatternId>& known = ahead[state];
          const bool is_new = known.empty() || (known.size() == 1 && known.front() != pattern);
          if (is_new) {
            known.push_back(pattern);
          }
          return is_new;
        });
  }
  return ahead;
}

}  // namespace

PatternExtractor::PatternExtractor(const Nfa& nfa)
    : nfa_(nfa),
      accepting_(accepting_states(nfa)),
      sources_(neighbours_of(nfa, Direction::Backward)),
      starts_(start_kinds(nfa)) {}

Nfa PatternExtractor::extract(std::span<const PatternId> patterns) const {
  const std::vector<NfaStateId> states = states_for(patterns);
  const auto image_of = [&](NfaStateId state) -> std::optional<NfaStateId> {
    const auto found = std::ranges::lower_bound(states, state);
    if (found == states.end() || *found != state) {
      return std::nullopt;
    }
    return static_cast<NfaStateId>(found - states.begin());
  };
  NfaBuilder builder;
  for (const NfaStateId state : states) {
    const NfaStateId image = builder.add_state(nfa_.owner(state));
    if (starts_[state]) {
      builder.add_start(image, *starts_[state]);
    }
    for (const Edge& edge : nfa_.edges(state)) {
      if (const std::optional<NfaStateId> target = image_of(edge.target)) {
        builder.add_edge(image, nfa_.symbols(edge), *target);
      }
    }
    for (const EmptyEdge& edge : nfa_.empty_edges(state)) {
      if (const std::optional<NfaStateId> target = image_of(edge.target)) {
        builder.add_empty_edge(image, *target);
      }
    }
    for (const Accept& accept : nfa_.accepts(state)) {
      if (std::ranges::binary_search(patterns, accept.pattern)) {
        builder.add_accept(image, accept);
      }
    }
  }
  return std::move(builder).build(nfa_.pattern_count());
}

std::vector<NfaStateId> PatternExtractor::states_for(std::span<const PatternId> patterns) const {
  std::unordered_set<NfaStateId> found;
  for (const PatternId pattern : patterns) {
    search_from(sources_, {accepting_[pattern].begin(), accepting_[pattern].end()},
                [&](NfaStateId state) { return found.insert(state).second; });
  }
  std::vector<NfaStateId> states(found.begin(), found.end());
  std::ranges::sort(states);
  return states;
}

Nfa trim(const Nfa& nfa) {
  std::vector<NfaStateId> starts;
  for (const Start& start : nfa.starts()) {
    starts.push_back(start.state);
  }
  std::vector<NfaStateId> accepting;
  for (const NfaStateId state : nfa.states()) {
    if (!nfa.accepts(state).empty()) {
      accepting.push_back(state);
    }
  }
  const IdVector<NfaStateId, bool> after_start =
      reached_from(starts, neighbours_of(nfa, Direction::Forward));
  const IdVector<NfaStateId, bool> before_accept =
      reached_from(accepting, neighbours_of(nfa, Direction::Backward));
  Representatives kept(nfa.state_count());
  for (const NfaStateId state : nfa.states()) {
    if (after_start[state] && before_accept[state]) {
      kept[state] = state;
    }
  }
  return quotient(nfa, kept);
}

Nfa stop_at_first_accept(const Nfa& nfa) {
  const IdVector<NfaStateId, std::vector<PatternId>> ahead = patterns_ahead(nfa);
  NfaBuilder builder = NfaBuilder::with_states_of(nfa);
  for (const NfaStateId state : nfa.states()) {
    bool is_settled = false;
    for (const Accept& accept : nfa.accepts(state)) {
      builder.add_accept(state, accept);
      is_settled = is_settled || (accept.before == Followers::any() && ahead[state].size() == 1);
    }
    for (const Edge& edge : is_settled ? std::span<const Edge>() : nfa.edges(state)) {
      builder.add_edge(state, nfa.symbols(edge), edge.target);
    }
  }
  return std::move(builder).build(nfa.pattern_count());
}

}  // namespace fsmith::inline automata
