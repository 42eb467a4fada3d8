#include "automata/dfa/blow_up.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>
#include <utility>

namespace fsmith::inline automata {
namespace {

constexpr std::size_t kMostSamples = 2000;
constexpr std::size_t kMostSampledMembers = 4'000'000;
constexpr std::size_t kMostCulprits = 5;

// How often each part of a subset that belongs to one pattern was seen, by its hash.
using PartCounts = std::unordered_map<std::uint64_t, std::size_t>;

// The bits of a DFA state that the pattern takes up.
double entropy(const PartCounts& counts, std::size_t samples) {
  const auto term = [&](std::size_t count) {
    const double share = static_cast<double>(count) / static_cast<double>(samples);
    return count == 0 ? 0.0 : -share * std::log2(share);
  };
  double bits = 0;
  std::size_t idle = samples;
  for (const auto& entry : counts) {
    bits += term(entry.second);
    idle -= entry.second;
  }
  return bits + term(idle);
}

}  // namespace

DfaBlowUp::DfaBlowUp(std::string message, std::string hint, std::vector<PatternId> culprits)
    : Error(ExitStatus::LimitPassed, std::move(message), std::move(hint)),
      culprits_(std::move(culprits)) {}

std::vector<PatternId> find_culprits(const Nfa& nfa, const SubsetTable& subsets) {
  std::map<PatternId, PartCounts> counts;
  std::size_t samples = 0;
  std::size_t members = 0;
  while (samples < std::min(kMostSamples, subsets.size()) && members < kMostSampledMembers) {
    // A large prime stride scatters the samples over the table.
    const auto id = static_cast<DfaStateId>(samples++ * 2654435761U % subsets.size());
    std::unordered_map<PatternId, std::uint64_t> parts;
    for (const NfaStateId state : subsets[id]) {
      if (const std::optional<PatternId> owner = nfa.owner(state)) {
        parts[*owner] += hash_share(state);
      }
    }
    for (const auto& [pattern, part] : parts) {
      ++counts[pattern][part];
    }
    members += subsets[id].size();
  }

  std::vector<std::pair<double, PatternId>> ranking;
  ranking.reserve(counts.size());
  for (const auto& [pattern, parts] : counts) {
    ranking.emplace_back(entropy(parts, samples), pattern);
  }
  std::ranges::stable_sort(ranking, std::greater(), [](const auto& entry) { return entry.first; });
  std::vector<PatternId> culprits;
  for (const auto& [bits, pattern] : ranking) {
    if (culprits.size() < kMostCulprits && bits * 3 >= ranking.front().first) {
      culprits.push_back(pattern);
    }
  }
  return culprits;
}

}  // namespace fsmith::inline automata
