// The names of states and symbols in a table's cells. Faults are thrown as PatternError.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "formats/common/labels/labels.h"
#include "formats/common/labels/named_states.h"
#include "formats/common/labels/table_cell.h"
#include "formats/nfa/nfa_line.h"

namespace fsmith::formats {

// One symbol, several with commas between them, a range or a class, perhaps inside `δ(q, …)`.
std::vector<std::string> symbols_in_heading(std::string_view cell);

// Warns of what may be misread in a heading that `symbols_in_heading` has taken.
void warn_of_heading(std::string_view cell, LabelWarnings& warnings,
                     const std::function<Location()>& place);

// The name in a row's first cell, once its marks are gone.
std::string row_name(std::string_view text);

struct CellTarget {
  NfaWord name;
  bool is_starred = false;
};

// The names that a cell lists, perhaps in braces, without their marks. An arrow there says nothing.
std::vector<CellTarget> listed_targets(std::string_view cell);

class RowNames {
 public:
  // False if the name is taken. A name in quotes leaves `∅` and `{p,q}` their usual meaning.
  bool add(const std::string& name, NfaStateId state, const RowHead& head);

  [[nodiscard]] const StatesByName& ids() const { return ids_; }

  // A cell that is a row's whole name, such as `{q0,q1}` in the table of a DFA, means that row,
  // in whatever order it lists the members.
  [[nodiscard]] std::vector<NfaStateId> targets_in(std::string_view cell) const;

 private:
  [[nodiscard]] std::optional<NfaStateId> row_named(std::string_view name) const;
  [[nodiscard]] std::vector<NfaStateId> states_named(const NfaWord& word) const;
  void check_star(NfaStateId state, std::string_view name) const;
  [[nodiscard]] std::vector<NfaStateId> split_joined(const std::string& word) const;

  StatesByName ids_;
  std::map<std::string, std::optional<NfaStateId>> sets_;  // Rows named by sets, by sorted members.
  std::set<NfaStateId> quoted_;
  std::set<NfaStateId> accepting_;
  std::set<std::size_t> lengths_;
};

}  // namespace fsmith::formats
