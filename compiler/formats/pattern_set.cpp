#include "formats/pattern_set.h"

#include <utility>

#include "regex/pattern_error.h"
#include "regex/pattern_nfa.h"

namespace fsmith {

PatternSet::PatternSet(const ReadOptions& options)
    : source_{.mode = options.mode.value_or(Mode::Search)} {}

void PatternSet::add(std::string_view regex, RegexFlags flags, const Location& start,
                     PatternInfo info) {
  info.where = start;
  const PatternId pattern = source_.patterns.add(std::move(info));
  try {
    add_pattern(builder_, parse_pcre(regex, flags), pattern, source_.mode);
  } catch (const PatternError& error) {
    refuse(error.located(start));
  }
}

Source PatternSet::finish() && {
  errors_.throw_if_any();
  source_.nfa = std::move(builder_).build(source_.patterns.size());
  return std::move(source_);
}

Source read_expressions(std::span<const std::string> expressions, const ReadOptions& options) {
  PatternSet patterns(options);
  std::size_t number = 0;
  for (const std::string& expression : expressions) {
    patterns.add(expression, {}, {"-e", ++number, 0, expression}, {.text = expression});
  }
  return std::move(patterns).finish();
}

}  // namespace fsmith
