// What reports call a lexer's rule.
#pragma once

#include <fmt/core.h>

#include <string>

#include "formats/common/source.h"
#include "support/escape.h"

namespace fsmith::formats {

// Its number, with its name or else its pattern. The source need not have that rule.
inline std::string rule_label(const Source& source, RuleNumber rule) {
  const std::size_t number = index_of(rule);
  if (rule == kUnmatchedRule || number > source.patterns.size()) {
    return fmt::format("rule {} ({})", number, number == 0 ? "unmatched" : "no such rule");
  }
  const PatternInfo& pattern = source.patterns[static_cast<PatternId>(number - 1)];
  return fmt::format("rule {} ({})", number, printable(pattern.name.value_or(pattern.text)));
}

}  // namespace fsmith::formats
