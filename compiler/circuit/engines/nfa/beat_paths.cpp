#include "circuit/engines/nfa/beat_paths.h"

#include <optional>
#include <utility>

#include "automata/nfa/incoming.h"
#include "support/sorted.h"

namespace fsmith::circuit {
namespace {

// Two levels of LUTs take this many. Merging paths costs a decoding stage, so it waits until then.
constexpr std::size_t kMostSeparatePaths = 8;
constexpr std::size_t kMostSources = 12;

// From one source, or from a floating start if there is none.
struct Path {
  std::optional<Activity> source;
  std::vector<Bit> tests;

  auto operator<=>(const Path&) const = default;
};

using Paths = std::vector<Path>;

// Paths from the same source become one, with a single test that any of them holds.
Paths merge_by_source(Logic& logic, Paths paths) {
  sort_unique(paths);
  if (paths.size() <= kMostSeparatePaths) {
    return paths;
  }
  Paths merged;
  for (std::size_t first = 0, end = 0; first < paths.size(); first = end) {
    while (end < paths.size() && paths[end].source == paths[first].source) {
      ++end;
    }
    if (end - first > 1) {
      std::vector<Bit> cases;
      for (std::size_t i = first; i < end; ++i) {
        cases.push_back(logic.all_of(paths[i].tests));
      }
      paths[first].tests = {logic.name(logic.any_of(cases), "either")};
    }
    merged.push_back(std::move(paths[first]));
  }
  return merged;
}

// Paths with the same tests become one term.
SumOfProducts terms_of_paths(const Paths& paths) {
  std::map<std::pair<bool, std::vector<Bit>>, std::vector<Activity>> groups;
  for (const Path& path : paths) {
    std::vector<Activity>& sources = groups[{path.source.has_value(), path.tests}];
    if (path.source) {
      sources.push_back(*path.source);
    }
  }
  SumOfProducts terms;
  for (auto& [key, sources] : groups) {
    terms.push_back({std::move(sources), {key.second}});
  }
  return terms;
}

class PathFinder {
 public:
  PathFinder(const Nfa& nfa, Decoder& decoder, Logic& logic)
      : nfa_(nfa),
        decoder_(decoder),
        logic_(logic),
        starts_(start_kinds(nfa)),
        incoming_(incoming_edges(nfa)) {}

  BeatPaths run() && {
    IdVector<NfaStateId, Paths> paths;
    for (const NfaStateId state : nfa_.states()) {
      paths.add({{is_floating(state) ? std::nullopt : std::optional(Activity{0, state}), {}}});
    }
    for (std::size_t lane = 0; lane < decoder_.lanes(); ++lane) {
      paths = extend(paths, lane);
      add_accepts(paths, lane);
      for (const NfaStateId state : nfa_.states()) {
        if (is_floating(state) || nfa_.edges(state).empty()) {
          continue;
        }
        if (lane + 1 == decoder_.lanes()) {
          result_.next[state] = terms_of_paths(paths[state]);
        } else if (paths[state].size() > kMostSources) {
          const Activity junction{lane + 1, state};
          result_.junctions[junction] = terms_of_paths(paths[state]);
          paths[state] = {{junction, {}}};
        }
      }
    }
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool is_floating(NfaStateId state) const {
    return starts_[state] == StartKind::Floating;
  }

  IdVector<NfaStateId, Paths> extend(const IdVector<NfaStateId, Paths>& before, std::size_t lane) {
    IdVector<NfaStateId, Paths> after;
    for (const NfaStateId state : nfa_.states()) {
      Paths paths(is_floating(state) ? 1 : 0);
      for (const IncomingEdge& edge :
           is_floating(state) ? std::span<IncomingEdge>() : incoming_[state]) {
        const SymbolSet& symbols = nfa_.labels()[edge.label];
        for (Path path : before[edge.source]) {
          if (symbols != SymbolSet::all()) {
            path.tests.push_back(decoder_.is_in(lane, symbols));
          }
          paths.push_back(std::move(path));
        }
      }
      after.add(merge_by_source(logic_, std::move(paths)));
    }
    return after;
  }

  // No state outlives a dropped lane, so only an end has to ask whether its lane is kept. A test of
  // that lane's class says so too.
  void add_accepts(const IdVector<NfaStateId, Paths>& paths, std::size_t lane) {
    std::map<Accept, Paths> accepted;
    for (const NfaStateId state : nfa_.states()) {
      for (const Accept& accept : nfa_.accepts(state)) {
        for (Path path : paths[state]) {
          if (is_entered_by_any_byte(state)) {
            path.tests.push_back(decoder_.keep(lane));
          }
          accepted[accept].push_back(std::move(path));
        }
      }
    }
    for (auto& [accept, all] : accepted) {
      result_.accepts[{lane, accept}] = terms_of_paths(merge_by_source(logic_, std::move(all)));
    }
  }

  [[nodiscard]] bool is_entered_by_any_byte(NfaStateId state) const {
    return is_floating(state) ||
           std::ranges::any_of(incoming_[state], [&](const IncomingEdge& edge) {
             return nfa_.labels()[edge.label] == SymbolSet::all();
           });
  }

  const Nfa& nfa_;
  Decoder& decoder_;
  Logic& logic_;
  StartKinds starts_;
  IncomingEdges incoming_;
  BeatPaths result_;
};

}  // namespace

BeatPaths find_beat_paths(const Nfa& nfa, Decoder& decoder, Logic& logic) {
  return PathFinder(nfa, decoder, logic).run();
}

}  // namespace fsmith::circuit
