// What the state register holds in each encoding.
#include <fmt/core.h>

#include "automata/dfa/blow_up.h"
#include "automata/dfa/determinize.h"
#include "automata/dfa/minimize.h"
#include "circuit/engines/dfa/state_codes.h"
#include "circuit/ir/expr.h"
#include "explain/sections/sections.h"

namespace fsmith::explain {
namespace {

// The stream's codes take a second construction, which is worth it only where it is quick.
constexpr DfaLimits kStreamLimits{.max_states = 20'000, .max_memory_bytes = std::size_t{64} << 20U};

std::string digits(std::size_t code, const Dfa& dfa) {
  return fmt::format("{:0{}b}", code, circuit::bits_for(dfa.state_count()));
}

std::string one_hot(const Notation& notation, std::size_t bit) {
  const std::size_t count = notation.construction().minimal.state_count();
  if (count > notation.max_rows()) {
    return fmt::format("bit {}", bit);
  }
  return std::string(count - 1 - bit, '0') + '1' + std::string(bit, '0');
}

void add_plain_codes(Document::Section& section, const Notation& notation) {
  const Dfa& minimal = notation.construction().minimal;
  section.blocks.emplace_back(
      "With --interface plain, three encodings store a state of the minimal DFA.");
  const auto row = [&](std::size_t i) {
    return Document::Row{Notation::minimal_state(static_cast<DfaStateId>(i)), digits(i, minimal),
                         digits(i ^ (i >> 1U), minimal), one_hot(notation, i)};
  };
  notation.add_table(section, {"state", "binary", "gray", "onehot"}, minimal.state_count(), row);
}

void add_subset_codes(Document::Section& section, const Notation& notation) {
  const std::size_t bit_count = notation.source().nfa.state_count();
  const auto owner = [&](std::size_t i) { return notation.nfa_state(static_cast<NfaStateId>(i)); };
  section.blocks.emplace_back(
      fmt::format("The subset encoding stores the set itself. From the right, its bits are {}.",
                  notation.listed(bit_count, owner, ", ")));
  const auto row = [&](std::size_t i) {
    const auto state = static_cast<DfaStateId>(i);
    const bool as_letters = notation.naming() == StateNaming::Letters;
    return Document::Row{as_letters ? notation.dfa_state(state)
                                    : notation.set(notation.construction().members(state)),
                         notation.bits(state)};
  };
  notation.add_table(section, {"state", "subset"}, notation.construction().dfa.state_count(), row);
}

std::optional<Dfa> stream_dfa(const Nfa& nfa) {
  try {
    return merge_equal_classes(minimize(determinize(nfa, kStreamLimits)));
  } catch (const DfaBlowUp&) {
    return std::nullopt;
  }
}

void add_stream_codes(Document::Section& section, const Notation& notation) {
  const std::optional<Dfa> stream = stream_dfa(notation.source().nfa);
  if (!stream) {
    section.blocks.emplace_back("Cut short: the codes of --interface axis are left out.");
    return;
  }
  const Dfa& minimal = notation.construction().minimal;
  std::string text = "With --interface axis, the numbers are chosen to keep the logic small.";
  if (stream->state_count() > minimal.state_count()) {
    text +=
        fmt::format(" Bytes outside the alphabet bring its states to {}.", stream->state_count());
  }
  section.blocks.emplace_back(std::move(text));
  const IdVector<DfaStateId, DfaStateId> images = corresponding_states(minimal, *stream);
  const circuit::StateCodes binary = circuit::binary_codes(*stream);
  const circuit::StateCodes gray = circuit::gray_codes(*stream);
  notation.add_table(section, {"state", "binary", "gray"}, images.size(), [&](std::size_t i) {
    const auto state = static_cast<DfaStateId>(i);
    return Document::Row{Notation::minimal_state(state), digits(binary[images[state]], *stream),
                         digits(gray[images[state]], *stream)};
  });
}

}  // namespace

Document::Section codes_section(const Notation& notation) {
  Document::Section section{.id = "codes", .title = "State codes"};
  if (notation.source().nfa.lookahead() == 0) {
    add_plain_codes(section, notation);
    add_subset_codes(section, notation);
  } else {
    section.blocks.emplace_back("A pattern looks ahead, so --interface plain cannot be used.");
  }
  add_stream_codes(section, notation);
  return section;
}

}  // namespace fsmith::explain
