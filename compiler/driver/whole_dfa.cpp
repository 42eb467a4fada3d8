#include "driver/whole_dfa.h"

#include <fmt/core.h>

#include "automata/dfa/determinize.h"

namespace fsmith::driver {
namespace {

std::string culprit_name(const formats::Source& source, PatternId culprit) {
  return source.lexer ? fmt::format("rule {}", index_of(rule_number(culprit)))
                      : fmt::format("pattern {}", index_of(culprit));
}

}  // namespace

Dfa whole_dfa(const formats::Source& source, const DfaLimits& limits, std::string_view way_out) {
  try {
    return determinize(source.nfa, limits, source.alphabet);
  } catch (const DfaBlowUp& blow_up) {
    throw name_culprits(blow_up, source, way_out);
  }
}

Scanner scanner_of(const formats::Source& source, const DfaLimits& limits) {
  try {
    return build_scanner(source.nfa, source.lexer.value(), limits);
  } catch (const DfaBlowUp& blow_up) {
    throw name_culprits(blow_up, source, "simplify that rule");
  }
}

Error name_culprits(const DfaBlowUp& blow_up, const formats::Source& source,
                    std::string_view way_out) {
  std::vector<Diagnostic> diagnostics = blow_up.diagnostics();
  diagnostics.front().hint = fmt::format("{}; or {}", way_out, diagnostics.front().hint);
  for (const PatternId culprit : blow_up.culprits()) {
    const std::optional<Location>& where = source.patterns[culprit].where;
    if (culprit == blow_up.culprits().front()) {
      diagnostics.front().message +=
          fmt::format(", most of all through {}", culprit_name(source, culprit));
      diagnostics.front().where = where;
    } else {
      diagnostics.push_back({.message = fmt::format("{} adds to it", culprit_name(source, culprit)),
                             .where = where,
                             .severity = Severity::Note});
    }
  }
  return {blow_up.status(), diagnostics};
}

}  // namespace fsmith::driver
