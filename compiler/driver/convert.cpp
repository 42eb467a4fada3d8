#include "driver/convert.h"

#include <fmt/core.h>

#include <utility>

#include "automata/equivalence.h"

namespace fsmith {

Converted convert(Source source, const OutputFormat& format, const ConvertOptions& options,
                  Diagnostics& diagnostics) {
  source = in_context(std::move(source), options.context, diagnostics);
  if (source.lexer) {
    diagnostics.note(
        "the automaton matches one token, without longest match, BEGIN or rule 0; "
        "where it numbers patterns, pattern k is rule k + 1");
  }
  if (format.accept_sets == AcceptSetCount::One && source.patterns.size() > 1) {
    diagnostics.warn(
        fmt::format("the {} format has one accept set, so it accepts what any of the {} patterns "
                    "matches",
                    format.name, source.patterns.size()),
        "write .nfa to keep the patterns apart");
    source.nfa = as_one_pattern(source.nfa);
    source.lexer.reset();
    source.patterns.clear();
    source.patterns.add({.text = "any pattern"});
  }
  const Source staged = at_stage(source, options.stage, options.limits);
  return {format.write(staged, options.write, diagnostics), staged.nfa.state_count()};
}

}  // namespace fsmith
