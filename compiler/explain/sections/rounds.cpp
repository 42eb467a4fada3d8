// Moore's minimization, round by round. It is slower than Hopcroft's, but it is the one to read.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "explain/sections/sections.h"
#include "support/escape.h"

namespace fsmith::explain {
namespace {

// Rounds over more states than this many tables' worth of rows tell a reader nothing.
constexpr std::size_t kMostStatesPerRow = 16;
constexpr std::size_t kLeastRoundsShown = 16;

struct Round {
  std::size_t number = 0;
  IdVector<DfaStateId, std::size_t> block_of;
  std::vector<std::vector<DfaStateId>> blocks;  // In the order of their first states.

  [[nodiscard]] std::string name(std::size_t block) const {
    return fmt::format("{}.{}", number, block + 1);
  }
};

using Signature = std::vector<std::size_t>;

Round group_by(const Dfa& dfa, std::size_t number,
               const std::function<Signature(DfaStateId)>& signature_of) {
  Round round{.number = number};
  std::map<Signature, std::size_t> blocks;
  for (const DfaStateId state : dfa.states()) {
    const std::size_t block = blocks.try_emplace(signature_of(state), blocks.size()).first->second;
    round.blocks.resize(blocks.size());
    round.blocks[block].push_back(state);
    round.block_of.add(block);
  }
  return round;
}

Round refined(const Dfa& dfa, const Round& last) {
  return group_by(dfa, last.number + 1, [&](DfaStateId state) {
    Signature signature{last.block_of[state]};
    for (const ClassId id : dfa.classes.ids()) {
      signature.push_back(last.block_of[dfa.next(state, id)]);
    }
    return signature;
  });
}

// Names the state's target on each symbol that splits the block that it was in.
std::string reason_for_split(const Notation& notation, const Round& last, DfaStateId state) {
  const Dfa& dfa = notation.construction().dfa;
  const std::size_t parent = last.block_of[state];
  std::vector<std::string> edges;
  for (const SymbolColumn& column : notation.columns()) {
    const auto target = [&](DfaStateId from) { return last.block_of[dfa.next(from, column.id)]; };
    const auto differs = [&](DfaStateId other) { return target(other) != target(state); };
    if (std::ranges::any_of(last.blocks[parent], differs)) {
      edges.push_back(fmt::format("{} leads to {}", column.label, last.name(target(state))));
    }
  }
  if (edges.empty()) {
    return "all of " + last.name(parent);
  }
  return fmt::format("the part of {} where {}", last.name(parent),
                     notation.listed(
                         edges.size(), [&](std::size_t i) { return edges[i]; }, ", "));
}

std::string reason_for_first_block(const Notation& notation, DfaStateId state) {
  const std::span<const Accept> accepts = notation.construction().dfa.accepts(state);
  if (accepts.empty()) {
    return "not accepting";
  }
  return notation.spells_accepts() ? "accepting: " + notation.accepts(accepts) : "accepting";
}

void add_round(Document::Section& section, const Notation& notation, const Round& round,
               const std::function<std::string(DfaStateId)>& reason) {
  const Document::Row header{fmt::format("round {}", round.number), "states", "what sets it apart"};
  notation.add_table(section, header, round.blocks.size(), [&](std::size_t block) {
    const std::vector<DfaStateId>& states = round.blocks[block];
    const auto name = [&](std::size_t i) { return notation.dfa_state(states[i]); };
    return Document::Row{round.name(block), notation.listed(states.size(), name, " "),
                         reason(states.front())};
  });
}

// Returns the sentence that ends the section.
std::string add_rounds(Document::Section& section, const Notation& notation) {
  const Dfa& dfa = notation.construction().dfa;
  Round last =
      group_by(dfa, 0, [&](DfaStateId state) { return Signature{index_of(dfa.outputs[state])}; });
  add_round(section, notation, last,
            [&](DfaStateId state) { return reason_for_first_block(notation, state); });
  for (;;) {
    Round next = refined(dfa, last);
    if (next.blocks.size() == last.blocks.size()) {
      return fmt::format("Round {} splits nothing, which leaves {}.", next.number,
                         counted(last.blocks.size(), "block"));
    }
    if (next.number > std::max(kLeastRoundsShown, notation.max_rows() / 4)) {
      return fmt::format("Cut short: later rounds end with {}. --max-rows shows more.",
                         counted(notation.construction().minimal.state_count(), "block"));
    }
    add_round(section, notation, next,
              [&](DfaStateId state) { return reason_for_split(notation, last, state); });
    last = std::move(next);
  }
}

}  // namespace

Document::Section rounds_section(const Notation& notation) {
  Document::Section section{.id = "rounds", .title = "Minimization"};
  section.blocks.emplace_back(
      "Round 0 groups the states into blocks by what they accept. Each later round splits a block "
      "if some symbol leads its states into different blocks of the round before.");
  const std::size_t state_count = notation.construction().dfa.state_count();
  std::string ending =
      state_count > kMostStatesPerRow * notation.max_rows()
          ? fmt::format("Cut short: the rounds over {} states are left out. --max-rows shows more.",
                        state_count)
          : add_rounds(section, notation);
  section.blocks.emplace_back(std::move(ending));
  return section;
}

}  // namespace fsmith::explain
