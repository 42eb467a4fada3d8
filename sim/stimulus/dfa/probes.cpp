#include "sim/stimulus/dfa/probes.h"

#include <algorithm>
#include <functional>
#include <set>

namespace fsmith::sim {
namespace {

// One ending often serves many rivals, but trying every ending on every rival is quadratic.
constexpr std::size_t kMostEndingsTried = 32;

DfaStateId state_after(const Dfa& dfa, std::string_view bytes) {
  DfaStateId state = Dfa::kInitial;
  for (const char byte : bytes) {
    state = next_state(dfa, state, byte);
  }
  return state;
}

}  // namespace

std::vector<Branch> branches_of(const Dfa& dfa, DfaStateId state) {
  std::map<DfaStateId, SymbolSet> bytes_by_target;
  for (const ClassId id : dfa.classes.ids()) {
    bytes_by_target[dfa.next(state, id)] |= dfa.classes.members(id);
  }
  std::vector<Branch> branches;
  branches.reserve(bytes_by_target.size());
  for (const auto& [target, bytes] : bytes_by_target) {
    branches.push_back({target, bytes});
  }
  std::ranges::stable_sort(branches, std::greater(),
                           [](const Branch& branch) { return branch.bytes.size(); });
  return branches;
}

// Of equals the narrowest wins, as the one that the patterns single out.
const Branch& farthest(const std::vector<Branch>& branches, const Routes& routes) {
  return *std::ranges::max_element(
      branches.rbegin(), branches.rend(), {},
      [&](const Branch& branch) { return routes.length(branch.target); });
}

Probes::Probes(const Dfa& dfa, const Routes& routes, Distinguisher& distinguisher,
               std::string route, Rivals rivals)
    : dfa_(&dfa),
      distinguisher_(&distinguisher),
      state_(state_after(dfa, route)),
      rivals_(rivals),
      route_(std::move(route)),
      masked_(distinguisher.masked_after(route_)) {
  const std::vector<Branch> branches = branches_of(dfa, state_);
  if (rivals == Rivals::Fallback) {
    neighbours_.push_back(branches.front().target);
  }
  neighbours_.push_back(farthest(branches, routes).target);
  for (const Branch& branch : branches) {
    neighbours_.push_back(branch.target);
  }
  neighbours_.push_back(state_);
  neighbours_.push_back(Dfa::kInitial);
}

std::vector<std::string> Probes::frames_for(Symbol byte) {
  const DfaStateId target = dfa_->next(state_, dfa_->classes.class_of(byte));
  const auto [entry, is_new] = endings_.try_emplace(target);
  if (is_new) {
    entry->second = find_endings(target);
  }
  std::vector<std::string> frames;
  for (const std::string& ending : entry->second) {
    frames.push_back(route_ + static_cast<char>(byte) + ending);
  }
  return frames;
}

std::vector<DfaStateId> Probes::rivals_of(DfaStateId target) const {
  std::vector<DfaStateId> rivals = neighbours_;
  if (rivals_ == Rivals::All) {
    for (const DfaStateId state : dfa_->states()) {
      rivals.push_back(state);
    }
  }
  std::erase(rivals, target);
  return rivals;
}

std::vector<std::string> Probes::find_endings(DfaStateId target) {
  const bool wants_one = rivals_ == Rivals::Fallback || rivals_ == Rivals::Advance;
  std::vector<std::string> endings;
  std::set<std::string> known;
  for (const DfaStateId rival : rivals_of(target)) {
    const auto tried = std::span(endings).first(std::min(endings.size(), kMostEndingsTried));
    const auto serves = [&](const std::string& ending) {
      return distinguisher_->tells_apart(target, rival, masked_, ending);
    };
    if (std::ranges::any_of(tried, serves)) {
      continue;
    }
    const std::optional<std::string> ending = distinguisher_->find(target, rival, masked_);
    if (ending && known.insert(*ending).second) {
      endings.push_back(*ending);
      if (wants_one) {
        break;
      }
    }
  }
  if (endings.empty()) {
    endings.emplace_back();
  }
  return endings;
}

}  // namespace fsmith::sim
