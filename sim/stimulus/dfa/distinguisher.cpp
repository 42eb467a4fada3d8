#include "sim/stimulus/dfa/distinguisher.h"

#include <algorithm>
#include <array>
#include <deque>
#include <set>
#include <utility>
#include "circuit/stream/report.h"

namespace fsmith::sim {
namespace {

constexpr std::size_t kMostPairsInOneSearch = 10'000;
constexpr std::uint64_t kMostPairsInAllSearches = 2'000'000;

constexpr std::array<std::string_view, 5> kFollowerExamples{"", "a", " ", "\n", "\n "};

}  // namespace

Visibility visibility_of(circuit::Report report, Mode mode) {
  if (kind_of(report).shows == Preserve::EveryEnd) {
    return Visibility::EveryOffset;
  }
  return mode == Mode::Full ? Visibility::FrameEnd : Visibility::AnyOffset;
}

std::span<const std::string_view> follower_examples() {
  return kFollowerExamples;
}

Distinguisher::Distinguisher(const Dfa& dfa, Visibility visibility)
    : dfa_(&dfa), visibility_(visibility), tree_(dfa) {}

// Adds the patterns that `state` accepts before every one of `followers`.
void Distinguisher::add_shown(DfaStateId state, Followers followers, Masked& shown) const {
  for (const Accept& accept : dfa_->accepts(state)) {
    const auto place = std::ranges::lower_bound(shown, accept.pattern);
    const bool is_new = place == shown.end() || *place != accept.pattern;
    if (is_new && (accept.before & followers) == followers) {
      shown.insert(place, accept.pattern);
    }
  }
}

Masked Distinguisher::masked_after(std::string_view prefix) const {
  Masked masked;
  if (visibility_ != Visibility::AnyOffset) {
    return masked;
  }
  DfaStateId state = Dfa::kInitial;
  for (const char byte : prefix) {
    // A further byte follows the prefix, so no newline in it ends the frame.
    const std::array<char, 2> rest{byte, ' '};
    add_shown(state, {follower_of({rest.data(), rest.size()})}, masked);
    state = next_state(*dfa_, state, byte);
  }
  add_shown(state, ~Followers{Follower::End}, masked);
  return masked;
}

bool Distinguisher::tells_apart(DfaStateId a, DfaStateId b, const Masked& masked,
                                std::string_view ending) {
  Masked shown_by_a = masked;
  Masked shown_by_b = masked;
  for (; a != b || shown_by_a != shown_by_b; ending.remove_prefix(1)) {
    ++work_;
    const bool accepts = !dfa_->accepts(a).empty() || !dfa_->accepts(b).empty();
    if (accepts && (ending.empty() || visibility_ != Visibility::FrameEnd)) {
      const Followers follower{follower_of(ending)};
      add_shown(a, follower, shown_by_a);
      add_shown(b, follower, shown_by_b);
    }
    if (ending.empty()) {
      break;
    }
    if (visibility_ == Visibility::EveryOffset) {
      if (shown_by_a != shown_by_b) {
        break;
      }
      shown_by_a.clear();
      shown_by_b.clear();
    }
    a = next_state(*dfa_, a, ending.front());
    b = next_state(*dfa_, b, ending.front());
  }
  return shown_by_a != shown_by_b;
}

// `stem` leads to states that accept differently, perhaps only before certain bytes.
std::optional<std::string> Distinguisher::complete(const Pair& start, const std::string& stem) {
  const auto& [a, b, masked] = start;
  for (const std::string_view follower : kFollowerExamples) {
    std::string ending = stem + std::string(follower);
    if (tells_apart(a, b, masked, ending)) {
      return ending;
    }
  }
  return std::nullopt;
}

// The tree's word fails only where the report hides the difference that it leads to.
std::optional<std::string> Distinguisher::find(DfaStateId a, DfaStateId b, const Masked& masked) {
  if (a == b) {
    return std::nullopt;
  }
  const Pair start{a, b, masked};
  if (std::optional<std::string> ending = complete(start, tree_.separator(a, b))) {
    return ending;
  }
  const auto [entry, is_new] = searched_.try_emplace(start);
  if (is_new) {
    entry->second = search(start);
  }
  return entry->second;
}

// Breadth first through the pairs of states that the same input leads to.
std::optional<std::string> Distinguisher::search(const Pair& start) {
  std::set<Pair> visited{start};
  std::deque<std::pair<Pair, std::string>> queue{{start, ""}};
  for (; !queue.empty(); queue.pop_front()) {
    if (visited.size() > kMostPairsInOneSearch || searched_pairs_ > kMostPairsInAllSearches) {
      ++abandoned_searches_;
      break;
    }
    auto [a, b, masked] = queue.front().first;
    const std::string& stem = queue.front().second;
    if (dfa_->outputs[a] != dfa_->outputs[b]) {
      if (std::optional<std::string> ending = complete(start, stem)) {
        return ending;
      }
    }
    if (visibility_ == Visibility::AnyOffset) {
      add_shown(a, Followers::any(), masked);
    }
    for (const ClassId id : dfa_->classes.ids()) {
      const DfaStateId next_a = dfa_->next(a, id);
      const DfaStateId next_b = dfa_->next(b, id);
      if (next_a != next_b && visited.emplace(next_a, next_b, masked).second) {
        ++searched_pairs_;
        const char byte = static_cast<char>(dfa_->classes.example(id));
        queue.emplace_back(Pair{next_a, next_b, masked}, stem + byte);
      }
    }
  }
  return std::nullopt;
}

}  // namespace fsmith::sim
