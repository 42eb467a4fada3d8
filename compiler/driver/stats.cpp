#include "driver/stats.h"

#include "automata/dfa/minimize.h"
#include "driver/whole_dfa.h"

namespace fsmith::driver {
namespace {

// The scanner's initial state only picks a context, so it is no state of the lexer.
Stats measure_lexer(const formats::Source& source, const DfaLimits& limits) {
  const Scanner scanner = scanner_of(source, limits);
  const auto& labels = source.nfa.labels();
  return {.patterns = source.patterns.size(),
          .nfa_states = source.nfa.state_count(),
          .symbol_classes = SymbolClasses({labels.begin(), labels.end()}, Alphabet()).size(),
          .dfa_states = scanner.unminimized_states - 1,
          .minimal_states = scanner.dfa.state_count() - 1,
          .backup = backup_need(scanner)};
}

}  // namespace

Stats measure(const formats::Source& source, const DfaLimits& limits) {
  if (source.lexer) {
    return measure_lexer(source, limits);
  }
  const Dfa dfa =
      whole_dfa(source, limits, "run, verify and compile with --encoding subset need no whole DFA");
  return {.patterns = source.patterns.size(),
          .nfa_states = source.nfa.state_count(),
          .symbol_classes = dfa.classes.size(),
          .dfa_states = dfa.state_count(),
          .minimal_states = minimize(dfa).state_count()};
}

}  // namespace fsmith::driver
