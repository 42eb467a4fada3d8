// The letters after /regex/, as Perl, Snort, Suricata and Hyperscan write them.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "regex/pcre/pcre_parser.h"

namespace fsmith::formats {

// A flag that asks for something outside the pattern, which the user must hear is not done.
struct IgnoredFlag {
  std::size_t offset = 0;
  std::string_view message;  // The same for all flags of one kind.
  std::string_view hint;
};

struct PatternFlags {
  regex::RegexFlags regex;
  bool anchored = false;                       // A
  std::optional<std::size_t> dollar_end_only;  // The offset of E.
  std::vector<IgnoredFlag> ignored;            // The first of each kind.
};

// Whether some dialect has all of these.
bool are_pattern_flags(std::string_view letters);

// Adds `letters` to `base`. Offsets, also of a PatternError, count from `start` at the first
// letter. An id shows that the line is Hyperscan's, where some letters mean other things.
PatternFlags parse_pattern_flags(std::string_view letters, std::size_t start, bool has_id,
                                 regex::RegexFlags base);

// `flags.ignored`, each with what its loss means for this pattern.
std::vector<IgnoredFlag> ignored_flags(const PatternFlags& flags, const regex::Regex& regex);

// Throws PatternError.
regex::Regex parse_flagged(std::string_view pattern, const PatternFlags& flags);

}  // namespace fsmith::formats
