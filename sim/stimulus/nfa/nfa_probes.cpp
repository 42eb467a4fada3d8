#include "sim/stimulus/nfa/nfa_probes.h"

#include <algorithm>

namespace fsmith::sim {
namespace {

constexpr std::size_t kLongestRepeatedGroup = 64;
constexpr std::size_t kMostDetourEdges = 40;

// The length of the shortest group of several bytes that `word` ends with twice, or 0.
std::size_t repeated_group(std::string_view word) {
  for (std::size_t size = 2; size <= std::min(kLongestRepeatedGroup, word.size() / 2); ++size) {
    const std::string_view group = word.substr(word.size() - size);
    const bool is_one_byte = group.find_first_not_of(group.front()) == std::string_view::npos;
    if (!is_one_byte && word.substr(word.size() - 2 * size, size) == group) {
      return size;
    }
  }
  return 0;
}

}  // namespace

Witness NfaProbes::witness(EdgeId edge, std::size_t lane) const {
  const RouteEdge& taken = (*routes_)[edge];
  Path path = routes_->to(taken.source, lane);
  const std::size_t place = path.size();
  if (taken.label) {
    path.push_back(edge);
  }
  const Completion rest = routes_->from(taken.target);
  path.insert(path.end(), rest.path.begin(), rest.path.end());
  return {std::move(path), place, rest.follower};
}

Witness NfaProbes::witness(EdgeId edge) {
  std::size_t lane = random_->below(lanes_);
  while (!routes_->reaches((*routes_)[edge].source, lane)) {
    lane = (lane + 1) % lanes_;
  }
  return witness(edge, lane);
}

std::string NfaProbes::frame_of(const Witness& witness) const {
  return routes_->quiet_word(witness.path).append(witness.follower);
}

Frames NfaProbes::boundaries(EdgeId edge) {
  SymbolSet bytes;
  for (const auto& [first, last] : routes_->symbols(edge).ranges()) {
    for (const int byte : {first - 1, int{first}, int{last}, last + 1}) {
      bytes.insert(static_cast<Symbol>(byte));
    }
  }
  return with_bytes(edge, bytes);
}

Frames NfaProbes::every_byte(EdgeId edge) {
  return with_bytes(edge, SymbolSet::all());
}

Frames NfaProbes::near_misses(EdgeId edge) {
  const Witness match = witness(edge);
  const std::string frame = frame_of(match);
  const std::string before = frame.substr(0, match.place);
  const std::string head = frame.substr(0, match.place + 1);
  const std::string tail = frame.substr(head.size());
  const SymbolSet outside = ~routes_->symbols(edge);
  Frames frames{head, before + tail, head + head.back() + tail};
  if (!outside.empty()) {
    frames.push_back(before + any_of(outside) + tail);
    frames.push_back(before + any_of(outside) + head.back() + tail);
  }
  if (const std::size_t size = repeated_group(head); size > 0) {
    frames.push_back(head.substr(0, head.size() - size) + tail);
    frames.push_back(head + head.substr(head.size() - size) + tail);
  }
  return frames;
}

// Where one bit stands for the whole frame, each end has to be tried by itself.
Frames NfaProbes::overlaps(EdgeId edge) {
  const Witness match = witness(edge);
  const std::span<const EdgeId> path = match.path;
  const std::span<const EdgeId> stem = path.first(path.size() - 1);
  const auto padding = static_cast<std::size_t>(std::ranges::count(path, NfaRoutes::kPadding));
  const std::size_t shift = match.place + 1 - padding;
  const std::string word = routes_->quiet_word(match.path);

  const std::size_t first = stem.size();
  const std::size_t second = first + shift;
  const std::size_t near = std::max<std::size_t>(first + random_->below(shift + 3), 1) - 1;
  Frames frames{word.substr(0, match.place + 1) + frame_of(match).substr(padding)};
  for (const auto& ends :
       {std::vector{first, second}, std::vector{first}, std::vector{second}, std::vector{near}}) {
    Cells cells;
    lay(stem, 0, cells);
    lay(stem, shift, cells);
    for (const std::size_t end : ends) {
      lay(path.last(1), end, cells);
    }
    std::string frame;
    for (std::size_t i = 0; i <= ends.back(); ++i) {
      const char quiet = word[std::min(i < first ? i : i - std::min(i, shift), first)];
      const bool fits = cells[i].contains(static_cast<Symbol>(quiet));
      frame += fits ? quiet : any_of(cells[i]);
    }
    frames.push_back(frame.append(match.follower));
  }
  return frames;
}

std::string NfaProbes::crossover(EdgeId edge, EdgeId other) {
  const Witness first = witness(edge);
  const Witness second = witness(other);
  return frame_of(first).substr(0, first.place + 1) + frame_of(second).substr(second.place + 1);
}

// Wide labels often take a byte that the paths need elsewhere, and so start and end more matches.
std::string NfaProbes::walk(const std::vector<EdgeId>& edges) {
  Cells cells;
  SymbolSet needed;
  for (const EdgeId edge : edges) {
    const Path path = detour(edge).path;
    lay(path, random_->below(cells.size() + 1), cells);
    for (const EdgeId step : path) {
      needed.insert((*routes_)[step].quiet);
    }
  }
  const std::size_t bytes_per_needed = 1 + random_->below(8);
  std::string frame;
  for (const SymbolSet& cell : cells) {
    const bool takes_needed = !(cell & needed).empty() && random_->one_in(bytes_per_needed);
    frame += any_of(takes_needed ? cell & needed : cell);
  }
  for (std::size_t count = random_->below(3); count > 0; --count) {
    const char byte = any_of(random_->one_in(2) ? needed : SymbolSet::all());
    frame[random_->below(frame.size())] = byte;
  }
  return frame.append(random_->pick(follower_examples()));
}

Frames NfaProbes::with_bytes(EdgeId edge, const SymbolSet& bytes) {
  const Witness match = witness(edge);
  std::string frame = frame_of(match);
  Frames frames;
  for (const Symbol byte : bytes.symbols()) {
    frame[match.place] = static_cast<char>(byte);
    frames.push_back(frame);
  }
  return frames;
}

// A match that takes random edges after this one, before it heads for an accept.
Witness NfaProbes::detour(EdgeId edge) {
  Witness match = witness(edge);
  match.path.resize(match.place + 1);
  NfaStateId state = (*routes_)[edge].target;
  for (std::size_t count = random_->below(kMostDetourEdges);
       count > 0 && !routes_->edges_from(state).empty(); --count) {
    const EdgeId next = random_->pick(routes_->edges_from(state));
    if ((*routes_)[next].label) {
      match.path.push_back(next);
    }
    state = (*routes_)[next].target;
  }
  const Completion rest = routes_->from(state);
  match.path.insert(match.path.end(), rest.path.begin(), rest.path.end());
  match.follower = rest.follower;
  return match;
}

// Where no byte suits both this path and an earlier one, this one wins.
void NfaProbes::lay(std::span<const EdgeId> path, std::size_t offset, Cells& cells) const {
  cells.resize(std::max(cells.size(), offset + path.size()), SymbolSet::all());
  for (const EdgeId edge : path) {
    const SymbolSet wanted = routes_->symbols(edge);
    SymbolSet& cell = cells[offset++];
    cell = (cell & wanted).empty() ? wanted : cell & wanted;
  }
}

char NfaProbes::any_of(const SymbolSet& bytes) {
  return static_cast<char>(random_->pick(bytes.symbols()));
}

}  // namespace fsmith::sim
