#include "driver/convert.h"

#include <fmt/core.h>

#include <optional>
#include <utility>

#include "automata/dfa/equivalence.h"

namespace fsmith::driver {
namespace {

// A search's DFA has a state for each set of patterns that have matched so far. Labels are not
// worth more than this share of the limits.
constexpr std::size_t kLabelsShare = 32;

std::optional<formats::Source> staged_with_labels(const formats::Source& source,
                                                  const ConvertOptions& options) {
  if (source.mode == Mode::Full || options.stage == AutomatonStage::Nfa) {
    return at_stage(source, options.stage, options.limits);
  }
  try {
    return at_stage(source, options.stage,
                    {options.limits.max_states / kLabelsShare, options.limits.max_memory_bytes});
  } catch (const Error& error) {
    if (error.status() != ExitStatus::LimitPassed) {
      throw;
    }
    return std::nullopt;
  }
}

formats::Source staged_for(formats::Source source, const formats::OutputFormat& format,
                           const ConvertOptions& options, Diagnostics& diagnostics) {
  if (source.patterns.size() == 1 || format.accept_sets == formats::AcceptSetCount::OnePerPattern) {
    return at_stage(source, options.stage, options.limits);
  }
  const bool has_labels = format.accept_sets == formats::AcceptSetCount::OneWithLabels;
  if (std::optional<formats::Source> staged =
          has_labels ? staged_with_labels(source, options) : std::nullopt) {
    return std::move(*staged);
  }
  diagnostics.warn(
      fmt::format("the {} format has one accept set, so it accepts what any of the {} patterns "
                  "matches",
                  format.name, source.patterns.size()),
      has_labels ? "naming each state's patterns takes too many states; raise --max-states for it"
                 : "write .nfa to keep the patterns apart");
  source.nfa = as_one_pattern(source.nfa);
  source.lexer.reset();
  source.patterns.clear();
  source.patterns.add({.text = "any pattern"});
  return at_stage(source, options.stage, options.limits);
}

}  // namespace

Converted convert(formats::Source source, const formats::OutputFormat& format,
                  const ConvertOptions& options, Diagnostics& diagnostics) {
  source = in_context(std::move(source), options.context, diagnostics);
  if (source.lexer) {
    diagnostics.note(
        "the automaton matches one token, without longest match, BEGIN or rule 0; "
        "where it numbers patterns, pattern k is rule k + 1");
  }
  const formats::Source staged = staged_for(std::move(source), format, options, diagnostics);
  return {format.write(staged, options.write, diagnostics), staged.nfa.state_count()};
}

}  // namespace fsmith::driver
