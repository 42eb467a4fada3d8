#include "driver/stats.h"

#include <fmt/core.h>

#include "automata/determinize.h"
#include "automata/minimize.h"

namespace fsmith {
namespace {

Dfa whole_dfa(const Source& source, const DfaLimits& limits) {
  try {
    return determinize(source.nfa, limits, source.alphabet);
  } catch (const DfaBlowUp& blow_up) {
    throw name_culprits(blow_up, source,
                        "run, verify and compile with --encoding subset need no whole DFA");
  }
}

}  // namespace

Stats measure(const Source& source, const DfaLimits& limits) {
  const Dfa dfa = whole_dfa(source, limits);
  return {.patterns = source.patterns.size(),
          .nfa_states = source.nfa.state_count(),
          .symbol_classes = dfa.classes.size(),
          .dfa_states = dfa.state_count(),
          .minimal_states = minimize(dfa).state_count()};
}

Error name_culprits(const DfaBlowUp& blow_up, const Source& source, std::string_view way_out) {
  std::vector<Diagnostic> diagnostics = blow_up.diagnostics();
  diagnostics.front().hint = fmt::format("{}; or {}", way_out, diagnostics.front().hint);
  for (const PatternId culprit : blow_up.culprits()) {
    const std::optional<Location>& where = source.patterns[culprit].where;
    if (culprit == blow_up.culprits().front()) {
      diagnostics.front().message +=
          fmt::format(", most of all through pattern {}", index_of(culprit));
      diagnostics.front().where = where;
    } else {
      diagnostics.push_back({.message = fmt::format("pattern {} adds to it", index_of(culprit)),
                             .where = where,
                             .severity = Severity::Note});
    }
  }
  return {blow_up.status(), diagnostics};
}

}  // namespace fsmith
