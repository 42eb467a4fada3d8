// Frames that each test one edge: a route to a state, one byte, and an ending that shows
// whether the design went to the right state or to a rival.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "automata/dfa/dfa.h"
#include "sim/stimulus/dfa/distinguisher.h"
#include "sim/stimulus/dfa/routes.h"

namespace fsmith::sim {

// The wrong targets that a probe rules out, by the fault that would lead there.
enum class Rivals : std::uint8_t {
  Fallback,    // The edge is lost: where most bytes lead from the same state.
  Advance,     // The byte has joined another class: the farthest that any byte leads.
  Neighbours,  // Wherever any byte leads, the state itself, and the initial state.
  All,
};

// The bytes that lead from a state to one target.
struct Branch {
  DfaStateId target{};
  SymbolSet bytes;
};

// The widest first.
std::vector<Branch> branches_of(const Dfa& dfa, DfaStateId state);

// The branch whose target is farthest from the initial state.
const Branch& farthest(const std::vector<Branch>& branches, const Routes& routes);

// The probes that leave the state that `route` leads to. The first three arguments must outlive it.
class Probes {
 public:
  Probes(const Dfa& dfa, const Routes& routes, Distinguisher& distinguisher, std::string route,
         Rivals rivals);

  // At least one frame, even if nothing can show where `byte` leads.
  std::vector<std::string> frames_for(Symbol byte);

 private:
  [[nodiscard]] std::vector<DfaStateId> rivals_of(DfaStateId target) const;
  std::vector<std::string> find_endings(DfaStateId target);

  const Dfa* dfa_;
  Distinguisher* distinguisher_;
  DfaStateId state_;
  Rivals rivals_;
  std::string route_;
  Masked masked_;
  std::vector<DfaStateId> neighbours_;  // The likeliest rival first.
  std::map<DfaStateId, std::vector<std::string>> endings_;
};

}  // namespace fsmith::sim
