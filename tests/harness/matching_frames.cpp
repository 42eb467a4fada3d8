#include "harness/matching_frames.h"

#include <limits>
#include <random>
#include <set>

namespace fsmith::test {
namespace {

constexpr std::size_t kUnreachable = std::numeric_limits<std::size_t>::max();
constexpr std::size_t kMostDetours = 8;

using Distances = IdVector<NfaStateId, std::size_t>;

struct WalkStep {
  NfaStateId target{};
  const SymbolSet* symbols = nullptr;  // Null for an empty edge.
};

std::vector<WalkStep> steps_from(const Nfa& nfa, NfaStateId state) {
  std::vector<WalkStep> steps;
  for (const Edge& edge : nfa.edges(state)) {
    steps.push_back({edge.target, &nfa.symbols(edge)});
  }
  for (const EmptyEdge& edge : nfa.empty_edges(state)) {
    steps.push_back({edge.target});
  }
  return steps;
}

Distances distances_to_accept(const Nfa& nfa) {
  Distances distances(nfa.state_count(), kUnreachable);
  IdVector<NfaStateId, std::vector<NfaStateId>> sources(nfa.state_count());
  std::vector<NfaStateId> queue;
  for (const NfaStateId state : nfa.states()) {
    for (const WalkStep& step : steps_from(nfa, state)) {
      sources[step.target].push_back(state);
    }
    if (!nfa.accepts(state).empty()) {
      distances[state] = 0;
      queue.push_back(state);
    }
  }
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const NfaStateId source : sources[queue[next]]) {
      if (distances[source] == kUnreachable) {
        distances[source] = distances[queue[next]] + 1;
        queue.push_back(source);
      }
    }
  }
  return distances;
}

// It takes any step while it has detours left, and then only those that lead closer to the end.
std::string walk(const Nfa& nfa, const Distances& distances, std::minstd_rand& random) {
  std::vector<WalkStep> steps;
  for (const Start& start : nfa.starts()) {
    steps.push_back({start.state});
  }
  std::string word;
  std::size_t detours = random() % (kMostDetours + 1);
  for (std::size_t distance = kUnreachable;;) {
    const std::size_t bound = detours > 0 ? kUnreachable : distance;
    std::erase_if(steps, [&](const WalkStep& step) { return distances[step.target] >= bound; });
    if (steps.empty()) {
      return word;
    }
    const WalkStep step = steps[random() % steps.size()];
    if (step.symbols != nullptr) {
      word += static_cast<char>(step.symbols->symbols()[random() % step.symbols->size()]);
    }
    detours -= distances[step.target] >= distance ? 1U : 0U;
    distance = distances[step.target];
    steps = steps_from(nfa, step.target);
  }
}

std::vector<std::string> edits_of(const std::string& word, std::minstd_rand& random) {
  if (word.empty()) {
    return {};
  }
  const auto anywhere = [&] { return random() % word.size(); };
  std::vector<std::string> edits(6, word);
  edits[0].pop_back();
  edits[1].erase(anywhere(), 1);
  edits[2].insert(anywhere(), "\n");
  edits[3][anywhere()] ^= 'a' ^ 'A';
  edits[4][anywhere()] ^= 1;
  const std::size_t doubled = anywhere();
  edits[5].insert(doubled, 1, word[doubled]);
  return edits;
}

}  // namespace

std::vector<std::string> matches_and_near_misses(const Nfa& nfa, std::size_t walks) {
  const Distances distances = distances_to_accept(nfa);
  std::minstd_rand random(static_cast<std::uint32_t>(nfa.state_count()));
  std::set<std::string> frames;
  for (std::size_t i = 0; i < walks; ++i) {
    const std::string word = walk(nfa, distances, random);
    const std::vector<std::string> edits = edits_of(word, random);
    frames.insert(edits.begin(), edits.end());
    frames.insert({word, word + "\n", word + "x", "x" + word, "x\n" + word + "\nx"});
  }
  return {frames.begin(), frames.end()};
}

}  // namespace fsmith::test
