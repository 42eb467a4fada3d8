#include "driver/lexer_context.h"

#include <fmt/format.h>

#include <vector>

#include "automata/lexer/token_language.h"
#include "support/escape.h"

namespace fsmith::driver {
namespace {

const StartCondition& find_condition(const Lexer& lexer, const std::optional<std::string>& name) {
  std::vector<std::string> names;
  for (const StartCondition& condition : lexer.conditions) {
    if (!name || condition.name == *name) {
      return condition;
    }
    names.push_back(printable(condition.name));
  }
  throw Error(ExitStatus::BadInput,
              fmt::format("the lexer has no start condition '{}'", printable(name.value_or(""))),
              fmt::format("give one of {}", fmt::join(names, ", ")));
}

// One empty edge leads on to the state for the other rules.
bool has_line_start_rules(const Nfa& nfa, const StartCondition& condition) {
  return nfa.empty_edges(condition.at_line_start).size() > 1;
}

}  // namespace

formats::Source in_context(formats::Source source, const ContextRequest& request,
                           Diagnostics& diagnostics) {
  if (!source.lexer) {
    if (request.condition || request.in_line) {
      throw Error(ExitStatus::BadInput, "--condition and --mid-line are for lexers",
                  "leave them out, or give a flex file");
    }
    return source;
  }
  const StartCondition& condition = find_condition(*source.lexer, request.condition);
  if (!request.condition && source.lexer->conditions.size() > 1) {
    diagnostics.note(fmt::format("these are the tokens of {}; --condition NAME picks another",
                                 printable(condition.name)));
  }
  if (!request.in_line && has_line_start_rules(source.nfa, condition)) {
    diagnostics.note("these are the tokens at the start of a line; --mid-line gives the others");
  }
  source.nfa = token_nfa(source.nfa, request.in_line ? condition.in_line : condition.at_line_start);
  source.mode = Mode::Full;
  return source;
}

}  // namespace fsmith::driver
