// The outputs of a Moore or Mealy table. Each is a pattern, which matches where it is 1.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/common/source.h"

namespace fsmith::formats {

// Whether the heading is one such as `Output`, `z`, `Y1` or `Output (z)`.
bool heads_output(std::string_view heading);

Error repeated_output(std::string_view name, const Location& heading);

// Courses on hardware mark no start, and reset a machine to its first state. Warns of that.
NfaStateId assumed_start(const Location& first_row, Diagnostics& diagnostics);

// Faults in a value are thrown as PatternError. A value of several bits is as many outputs.
class TableOutputs {
 public:
  [[nodiscard]] bool empty() const { return columns_.empty(); }

  void add_of_state(const std::string& name, std::string_view value, NfaStateId state);

  // A Mealy output is a further target of its edge: a state with no edges, such as `z=1`, which has
  // that output. None if no bit is 1. `add_state` makes a state, given its name.
  std::optional<NfaStateId> target_for(const std::string& name, std::string_view value,
                                       const std::function<NfaStateId(std::string)>& add_state);

  // The outputs take the place of the source's pattern and of its accepting states.
  void apply(Source& source, Diagnostics& diagnostics) const;

 private:
  struct Column {
    std::string name;
    std::vector<std::vector<NfaStateId>> ones;  // For each bit, where it is 1.
  };

  Column& column_for(const std::string& name, std::size_t width);

  std::vector<Column> columns_;
  std::map<std::string, NfaStateId> targets_;
  bool is_mealy_ = false;
};

}  // namespace fsmith::formats
