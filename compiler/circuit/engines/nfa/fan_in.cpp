#include "circuit/engines/nfa/fan_in.h"

#include <algorithm>
#include <set>
#include <vector>

#include "automata/nfa/incoming.h"
#include "circuit/pipeline/logic.h"

namespace fsmith::circuit {
namespace {

// More usually come from a long repeat, which a counter serves better.
constexpr std::size_t kMostEntries = 8;

// An edge from one copy of a state.
struct Entry {
  LabelId label;
  NfaStateId source;
  std::size_t copy;
};

using Entries = std::vector<Entry>;

class Splitter {
 public:
  explicit Splitter(const Nfa& nfa)
      : nfa_(nfa), starts_(start_kinds(nfa)), copies_(nfa.state_count()) {
    const IncomingEdges incoming = incoming_edges(nfa);
    for (const NfaStateId state : nfa.states()) {
      copies_[state] = share_out(state, incoming[state]);
    }
  }

  [[nodiscard]] Nfa build() const {
    NfaBuilder builder;
    IdVector<NfaStateId, std::size_t> first;
    for (const NfaStateId state : nfa_.states()) {
      first.add(builder.state_count());
      for (std::size_t copy = 0; copy < copies_[state].size(); ++copy) {
        const NfaStateId image = builder.add_state(nfa_.owner(state));
        if (copy == 0 && starts_[state]) {
          builder.add_start(image, *starts_[state]);
        }
        for (const Accept& accept : nfa_.accepts(state)) {
          builder.add_accept(image, accept);
        }
      }
    }
    const auto image = [&](NfaStateId state, std::size_t copy) {
      return static_cast<NfaStateId>(first[state] + copy);
    };
    for (const NfaStateId state : nfa_.states()) {
      for (std::size_t copy = 0; copy < copies_[state].size(); ++copy) {
        for (const Entry& entry : copies_[state][copy]) {
          // A source that was split after its target has one entry for all its copies.
          const std::size_t end =
              entry.source < state ? entry.copy + 1 : copies_[entry.source].size();
          for (std::size_t from = entry.copy; from < end; ++from) {
            builder.add_edge(image(entry.source, from), nfa_.labels()[entry.label],
                             image(state, copy));
          }
        }
      }
    }
    return std::move(builder).build(nfa_.pattern_count());
  }

 private:
  [[nodiscard]] std::size_t inputs_of(const Entries& entries) const {
    std::set<LabelId> labels;
    std::set<std::pair<NfaStateId, std::size_t>> sources;
    for (const Entry& entry : entries) {
      if (nfa_.labels()[entry.label] != SymbolSet::all()) {
        labels.insert(entry.label);
      }
      if (starts_[entry.source] != StartKind::Floating) {
        sources.emplace(entry.source, entry.copy);
      }
    }
    return labels.size() + sources.size();
  }

  // The entries of each copy. A loop gets a copy to itself, which all the others lead to.
  [[nodiscard]] std::vector<Entries> share_out(NfaStateId state,
                                               std::span<const IncomingEdge> incoming) const {
    Entries all;
    for (const IncomingEdge& edge : incoming) {
      for (std::size_t copy = 0; copy < std::max<std::size_t>(1, copies_[edge.source].size());
           ++copy) {
        all.push_back({edge.label, edge.source, copy});
      }
    }
    const bool has_flip_flop = !nfa_.edges(state).empty() && starts_[state] != StartKind::Floating;
    if (!has_flip_flop || all.size() > kMostEntries || inputs_of(all) <= kLutInputs) {
      return {all};
    }
    std::ranges::stable_sort(all, {}, &Entry::label);
    std::vector<Entries> copies;
    Entries loop;
    for (const Entry& entry : all) {
      if (entry.source == state) {
        loop.push_back(entry);
      } else {
        add_to_first_that_fits(copies, entry);
      }
    }
    if (!loop.empty()) {
      copies.push_back(loop);
    }
    return loop.empty() || copies.size() < kLutInputs ? copies : std::vector<Entries>{all};
  }

  void add_to_first_that_fits(std::vector<Entries>& copies, const Entry& entry) const {
    for (Entries& entries : copies) {
      entries.push_back(entry);
      if (inputs_of(entries) <= kLutInputs) {
        return;
      }
      entries.pop_back();
    }
    copies.push_back({entry});
  }

  const Nfa& nfa_;
  StartKinds starts_;
  IdVector<NfaStateId, std::vector<Entries>> copies_;
};

}  // namespace

Nfa limit_fan_in(const Nfa& nfa) {
  return Splitter(nfa).build();
}

}  // namespace fsmith::circuit
