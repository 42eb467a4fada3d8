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

// The scanner's initial state only picks a context, so it is no state of the lexer.
Stats measure_lexer(const Source& source, const DfaLimits& limits) {
  const Scanner scanner = scanner_of(source, limits);
  const auto& labels = source.nfa.labels();
  return {.patterns = source.patterns.size(),
          .nfa_states = source.nfa.state_count(),
          .symbol_classes = SymbolClasses({labels.begin(), labels.end()}, Alphabet()).size(),
          .dfa_states = scanner.unminimized_states - 1,
          .minimal_states = scanner.dfa.state_count() - 1,
          .backup = backup_need(scanner)};
}

std::string culprit_name(const Source& source, PatternId culprit) {
  return source.lexer ? fmt::format("rule {}", index_of(rule_number(culprit)))
                      : fmt::format("pattern {}", index_of(culprit));
}

}  // namespace

Scanner scanner_of(const Source& source, const DfaLimits& limits) {
  try {
    return build_scanner(source.nfa, source.lexer.value(), limits);
  } catch (const DfaBlowUp& blow_up) {
    throw name_culprits(blow_up, source, "simplify that rule");
  }
}

Stats measure(const Source& source, const DfaLimits& limits) {
  if (source.lexer) {
    return measure_lexer(source, limits);
  }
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

}  // namespace fsmith
