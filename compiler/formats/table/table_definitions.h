// The lines that define an automaton as books do: `F = {q2}`, `Start: q0`, `δ(q0, a) = q1`.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "automata/ids.h"
#include "formats/table/grid/table_grid.h"

namespace fsmith::formats {

enum class Defined : std::uint8_t {
  States,
  Symbols,
  Start,
  Accepting,
  TupleStart,  // The q0 of `M = (Q, Σ, δ, q0, F)`, which may name no state.
};

struct Definition {
  Defined what{};
  std::string value;
  Location where;

  // Of the set or the list that the value is.
  [[nodiscard]] std::vector<std::string> members() const;
};

struct Definitions {
  std::vector<Definition> sets;
  std::vector<TableRow> edges;  // Each has a state, a symbol and the targets.

  // Adds what the line defines. False if any of it is something else.
  bool add(const SourceText& text, const SourceLine& line);
};

// The states that a name stands for. Throws PatternError if there are none.
using StateLookup = std::function<std::vector<NfaStateId>(const std::string&)>;

// The start or the accepting states, given those that the table marks. A definition that names
// something else, or that differs from the marks, gets a warning.
std::vector<NfaStateId> defined_states(Defined role, std::vector<NfaStateId> marked,
                                       std::span<const Definition> definitions,
                                       const StateLookup& lookup, Diagnostics& diagnostics);

// What a word such as `F`, `initial` or `Final states` defines.
std::optional<Defined> defined_by(std::string_view key);

}  // namespace fsmith::formats
