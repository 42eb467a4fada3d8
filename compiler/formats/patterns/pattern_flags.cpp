#include "formats/patterns/pattern_flags.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdint>

#include "formats/common/plain_text.h"
#include "regex/pattern_error.h"
#include "support/escape.h"

namespace fsmith::formats {
namespace {

// Suricata's flags include Snort's.
enum class FlagDialect : std::uint8_t { Any, Snort, Hyperscan };

enum class FlagEffect : std::uint8_t {
  Syntax,  // It sets `option`.
  Anchor,
  DollarEndOnly,
  AlwaysMet,
  Ignored,  // `text` is the warning.
  Refused,  // `text` is the flag's name.
};

struct FlagMeaning {
  std::string_view letters;
  FlagDialect dialect;
  FlagEffect effect;
  bool regex::RegexFlags::*option = nullptr;
  std::string_view text;
  std::string_view hint;
};

constexpr FlagMeaning syntax_flag(std::string_view letters, bool regex::RegexFlags::*option,
                                  FlagDialect dialect = FlagDialect::Any) {
  return {letters, dialect, FlagEffect::Syntax, option};
}

constexpr FlagMeaning ignored_flag(std::string_view letters, FlagDialect dialect,
                                   std::string_view warning, std::string_view hint) {
  return {letters, dialect, FlagEffect::Ignored, nullptr, warning, hint};
}

constexpr FlagMeaning refused_flag(std::string_view letters, std::string_view name,
                                   std::string_view hint) {
  return {letters, FlagDialect::Hyperscan, FlagEffect::Refused, nullptr, name, hint};
}

constexpr std::string_view kRelativeWarning =
    "Snort's relative flag R is ignored, here and below: the search starts at the frame's start "
    "and not after an earlier match, so it can find more than Snort does";
constexpr std::string_view kAnchoredRelativeWarning =
    "Snort's relative flag R is ignored, here and below: ^ and the flag A then anchor a pattern at "
    "the frame's start and not after an earlier match, so matches are missed";

constexpr std::array kFlagMeanings{
    syntax_flag("i", &regex::RegexFlags::ignore_case),
    syntax_flag("s", &regex::RegexFlags::dot_all),
    syntax_flag("m", &regex::RegexFlags::multiline),
    syntax_flag("x", &regex::RegexFlags::extended),
    syntax_flag("u", &regex::RegexFlags::utf),
    syntax_flag("8", &regex::RegexFlags::utf, FlagDialect::Hyperscan),
    FlagMeaning{"A", FlagDialect::Snort, FlagEffect::Anchor},
    FlagMeaning{"E", FlagDialect::Snort, FlagEffect::DollarEndOnly},
    // Greedy and lazy repeats have the same ends.
    FlagMeaning{"G", FlagDialect::Snort, FlagEffect::AlwaysMet},
    // Snort lifts its limit on backtracking, and Hyperscan asks for ends in order.
    FlagMeaning{"O", FlagDialect::Any, FlagEffect::AlwaysMet},
    // Empty matches are allowed.
    FlagMeaning{"V", FlagDialect::Hyperscan, FlagEffect::AlwaysMet},
    ignored_flag("BCDHIKMPQSUVWYZ", FlagDialect::Snort,
                 "flags that choose a Snort or Suricata buffer are ignored, here and below: every "
                 "pattern sees the whole frame",
                 "send the buffer that a pattern is meant for as a frame of its own"),
    ignored_flag("R", FlagDialect::Snort, kRelativeWarning,
                 "write what must come before it into the pattern"),
    ignored_flag("H", FlagDialect::Hyperscan,
                 "Hyperscan's single-match flag H is ignored, here and below: every end of a match "
                 "is reported",
                 "--report frame gives one result for each frame"),
    ignored_flag("L", FlagDialect::Hyperscan,
                 "Hyperscan's start-of-match flag L is ignored, here and below: only the ends of "
                 "matches are reported",
                 "remove the flag if the ends are enough"),
    ignored_flag("P", FlagDialect::Hyperscan,
                 "Hyperscan's prefilter flag P is ignored, here and below: a pattern is matched "
                 "exactly or refused, never approximated",
                 "remove the flag"),
    ignored_flag("Q", FlagDialect::Hyperscan,
                 "Hyperscan's quiet flag Q is ignored, here and below: the pattern is reported "
                 "like any other",
                 "leave its bit unread, or remove the pattern"),
    refused_flag("W", "Hyperscan's Unicode-property flag",
                 R"(remove it, and write \p{...} where \d, \w or \s should go beyond ASCII)"),
    refused_flag("C", "Hyperscan's logical-combination flag",
                 "combine the bits of --report frame in your own logic"),
};

constexpr std::string_view kParameterHint =
    "remove the braces; for offsets, start the pattern with ^ and a counted repeat";

const FlagMeaning* find_meaning(char letter, std::optional<FlagDialect> dialect) {
  const auto* const found = std::ranges::find_if(kFlagMeanings, [&](const FlagMeaning& meaning) {
    return contains(meaning.letters, letter) &&
           meaning.dialect == dialect.value_or(meaning.dialect);
  });
  return found == kFlagMeanings.end() ? nullptr : found;
}

// A letter that only one dialect has says more than an id, which a Snort rule may have been given.
FlagDialect dialect_of(std::string_view letters, bool has_id) {
  for (const char letter : letters) {
    const bool in_snort = find_meaning(letter, FlagDialect::Snort) != nullptr;
    if (in_snort != (find_meaning(letter, FlagDialect::Hyperscan) != nullptr)) {
      return in_snort ? FlagDialect::Snort : FlagDialect::Hyperscan;
    }
  }
  return has_id ? FlagDialect::Hyperscan : FlagDialect::Snort;
}

const FlagMeaning& meaning_of(std::string_view letter, std::size_t offset, FlagDialect dialect) {
  const FlagMeaning* meaning = find_meaning(letter.front(), dialect);
  if (meaning == nullptr) {
    meaning = find_meaning(letter.front(), std::nullopt);
  }
  if (meaning == nullptr) {
    throw regex::malformed(
        offset, fmt::format("'{}' is not a flag", printable(letter)),
        "write flags such as i, s, m, x and u, with nothing after them; if the file "
        "holds bare regexes, give --format bare");
  }
  return *meaning;
}

void apply(PatternFlags& flags, const FlagMeaning& meaning, std::string_view letter,
           std::size_t offset) {
  switch (meaning.effect) {
    case FlagEffect::Syntax:
      flags.regex.*meaning.option = true;
      break;
    case FlagEffect::Anchor:
      flags.anchored = true;
      break;
    case FlagEffect::DollarEndOnly:
      flags.dollar_end_only = offset;
      break;
    case FlagEffect::AlwaysMet:
      break;
    case FlagEffect::Ignored:
      if (std::ranges::count(flags.ignored, meaning.text, &IgnoredFlag::message) == 0) {
        flags.ignored.push_back({offset, meaning.text, meaning.hint});
      }
      break;
    case FlagEffect::Refused:
      throw regex::unsupported(offset, meaning.text, letter, meaning.hint);
  }
}

// Hyperscan's parameters follow the letters, as in s{min_offset=5,max_offset=9}.
std::string_view without_parameters(std::string_view flags) {
  const std::size_t brace = flags.find('{');
  const bool has_parameters = flags.ends_with('}') && flags.find('=', brace) != std::string::npos;
  return has_parameters ? flags.substr(0, brace) : flags;
}

bool holds_assertion(const regex::Regex& regex, Assertion assertion) {
  bool found = false;
  for (const regex::NodeId node : regex.tree.ids()) {
    found = found || regex.tree[node].assertion == assertion;
  }
  return found;
}

}  // namespace

bool are_pattern_flags(std::string_view letters) {
  return std::ranges::all_of(without_parameters(letters), [](char letter) {
    return find_meaning(letter, std::nullopt) != nullptr;
  });
}

PatternFlags parse_pattern_flags(std::string_view letters, std::size_t start, bool has_id,
                                 regex::RegexFlags base) {
  const std::string_view plain = without_parameters(letters);
  const FlagDialect dialect = dialect_of(plain, has_id);
  PatternFlags flags{.regex = base};
  for (std::size_t i = 0; i < plain.size(); ++i) {
    const std::size_t length = std::max<std::size_t>(utf8_length(plain.substr(i)), 1);
    const std::string_view letter = plain.substr(i, length);
    apply(flags, meaning_of(letter, start + i, dialect), letter, start + i);
  }
  if (plain.size() < letters.size()) {
    const std::string_view parameters = letters.substr(plain.size() + 1);
    throw regex::unsupported(start + plain.size() + 1, "Hyperscan's extended parameter",
                             parameters.substr(0, parameters.find('=')), kParameterHint);
  }
  return flags;
}

std::vector<IgnoredFlag> ignored_flags(const PatternFlags& flags, const regex::Regex& regex) {
  std::vector<IgnoredFlag> ignored = flags.ignored;
  for (IgnoredFlag& flag : ignored) {
    if (flag.message == kRelativeWarning && (holds_assertion(regex, Assertion::FrameStart) ||
                                             holds_assertion(regex, Assertion::LineStart))) {
      flag.message = kAnchoredRelativeWarning;
    }
  }
  return ignored;
}

regex::Regex parse_flagged(std::string_view pattern, const PatternFlags& flags) {
  regex::Regex regex = regex::parse_pcre(pattern, flags.regex);
  // E changes only a $ outside multi-line mode.
  if (flags.dollar_end_only && contains(pattern, '$') &&
      holds_assertion(regex, Assertion::FrameEndOrFinalNewline)) {
    throw regex::unsupported(*flags.dollar_end_only, "in a pattern with $, Snort's flag", "E",
                             R"(remove the flag, and write \z for $)");
  }
  if (flags.anchored) {
    const std::array parts{regex.tree.add_empty(Assertion::FrameStart), regex.root};
    regex.root = regex.tree.add_concatenation(parts);
  }
  return regex;
}

}  // namespace fsmith::formats
