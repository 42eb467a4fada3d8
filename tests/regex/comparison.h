// Builds patterns and compares them with PCRE2.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "harness/pcre2_oracle.h"
#include "regex/pattern_error.h"
#include "regex/syntax_tree.h"

namespace fsmith::test {

using Strings = std::vector<std::string>;

regex::Regex regex_of(const Pcre2Pattern& pattern);
Nfa nfa_of(const std::vector<Pcre2Pattern>& patterns, Mode mode = Mode::Full);
std::optional<regex::PatternError> refusal_of(const Pcre2Pattern& pattern);

// The first frame on which the matcher and PCRE2 differ, quoted, or else nothing.
std::string disagreement(const std::vector<Pcre2Pattern>& patterns, Mode mode,
                         const Strings& frames);

// The same for three engines: the whole DFA, and the on-demand one with a large and a tiny cache.
std::string disagreement_of_any_engine(const std::vector<Pcre2Pattern>& patterns, Mode mode,
                                       const Strings& frames);

// All ways to join at most `most` pieces.
Strings joinings(const Strings& pieces, std::size_t most);

// Every regex whose tree has at most `most` nodes: atoms, `*`, `+`, `?`, sequences and choices.
Strings small_regexes(const Strings& atoms, std::size_t most);

}  // namespace fsmith::test
