#include <array>
#include <string_view>
#include <utility>

#include "regex/pattern_error.h"
#include "regex/pcre/pcre_parts.h"

namespace fsmith::regex {
namespace {

struct RefusedGroup {
  std::string_view name;
  std::array<std::string_view, 8> openings;
  std::string_view hint;
};

constexpr std::string_view kAroundHint = R"(match the text itself, or use ^, $ or \b)";

constexpr std::array kRefusedGroups{
    RefusedGroup{"the look-ahead", {"(?=", "(*pla:", "(*positive_lookahead:"}, kAroundHint},
    RefusedGroup{
        "the negative look-ahead", {"(?!", "(*nla:", "(*negative_lookahead:"}, kAroundHint},
    RefusedGroup{"the non-atomic look-ahead",
                 {"(?*", "(*napla:", "(*non_atomic_positive_lookahead:"},
                 kAroundHint},
    RefusedGroup{"the look-behind", {"(?<=", "(*plb:", "(*positive_lookbehind:"}, kAroundHint},
    RefusedGroup{
        "the negative look-behind", {"(?<!", "(*nlb:", "(*negative_lookbehind:"}, kAroundHint},
    RefusedGroup{"the non-atomic look-behind",
                 {"(?<*", "(*naplb:", "(*non_atomic_positive_lookbehind:"},
                 kAroundHint},
    RefusedGroup{"the back-reference", {"(?P="}, kBackReferenceHint},
    RefusedGroup{"the subroutine call", {"(?P>", "(?&"}, kSubroutineHint},
    RefusedGroup{"the recursion", {"(?R)", "(?0)"}, "write out as many levels as are needed"},
    RefusedGroup{"the atomic group",
                 {"(?>", "(*atomic:"},
                 "write (?: if the group may also give back what it took"},
    RefusedGroup{"the condition", {"(?("}, "write each case as a branch"},
    RefusedGroup{"the callout", {"(?C"}},
    RefusedGroup{"the script run", {"(*sr:", "(*asr:", "(*script_run:", "(*atomic_script_run:"}},
    RefusedGroup{"the backtracking verb",
                 {"(*ACCEPT", "(*COMMIT", "(*FAIL", "(*F", "(*PRUNE", "(*SKIP", "(*THEN"}},
    RefusedGroup{"the marking verb", {"(*MARK:", "(*:"}},
    RefusedGroup{"the Unicode-classes verb",
                 {"(*UCP)"},
                 R"(write \p{Xwd}, \p{Nd} and \p{Xsp} for \w, \d and \s)"},
    RefusedGroup{"the newline verb",
                 {"(*CR)", "(*LF)", "(*CRLF)", "(*ANYCRLF)", "(*ANY)", "(*NUL)", "(*BSR_"},
                 R"(drop it: a newline is always \n)"},
    RefusedGroup{"the matching-option verb", {"(*LIMIT_", "(*NO_", "(*NOTEMPTY"}},
    RefusedGroup{"the extended class of PCRE2 10.45", {"(?["}, "write one class in brackets"},
    RefusedGroup{"the substring scan of PCRE2 10.45", {"(*scs:", "(*scan_substring:"}},
    RefusedGroup{"the casing verb of PCRE2 10.45", {"(*CASELESS_RESTRICT)", "(*TURKISH_CASING)"}},
};

void refuse_listed_group(const Cursor& cursor) {
  for (const RefusedGroup& group : kRefusedGroups) {
    for (const std::string_view opening : group.openings) {
      if (!opening.empty() && cursor.sees(opening)) {
        throw unsupported(cursor.offset(), group.name, opening, group.hint);
      }
    }
  }
}

void refuse_numbered_call(Cursor ahead) {
  const std::size_t start = ahead.offset();
  ahead.skip(2);
  ahead.skip(ahead.sees_one_of("+-") ? 1 : 0);
  if (ahead.take_number(10) && ahead.take_if(")")) {
    throw unsupported(start, "the subroutine call", ahead.since(start), kSubroutineHint);
  }
}

// Starts at an option letter that is not known.
void refuse_newer_option(Cursor ahead, std::size_t start) {
  if (!ahead.sees_one_of("ar")) {
    return;
  }
  while (ahead.sees_one_of("imnsxJUraDSWPT-")) {
    ahead.skip(1);
  }
  if (ahead.sees_one_of(":)")) {
    ahead.skip(1);
    throw unsupported(start, "the ASCII restriction of PCRE2 10.43", ahead.since(start),
                      R"(drop a and r: \d, \s and \w are ASCII, and so is case without UTF-8)");
  }
}

// Takes a run of option letters. `U` swaps greedy and lazy, which mean the same here.
void take_option_letters(Cursor& cursor, PcreOptions& options, bool value) {
  const std::size_t start = cursor.offset();
  while (cursor.sees_one_of("imnsxJU")) {
    cursor.skip(1);
  }
  const auto has = [&](std::string_view letters) {
    return cursor.since(start).find(letters) != std::string_view::npos;
  };
  const std::array<std::pair<std::string_view, bool*>, 6> targets{
      {{"i", &options.ignore_case},
       {"m", &options.multiline},
       {"n", &options.no_auto_capture},
       {"s", &options.dot_all},
       {"x", &options.extended},
       {"J", &options.duplicate_names}}};
  for (const auto& [letter, option] : targets) {
    *option = has(letter) ? value : *option;
  }
  if (has("x")) {
    options.extended_classes = value && has("xx");
  }
}

// Starts after the `(?`.
Opening take_options(PcreScanner& scanner, std::size_t start) {
  PcreOptions options = scanner.options();
  const bool resets = scanner.take_if("^");
  if (resets) {
    Cursor letters("imnsx");
    take_option_letters(letters, options, false);
  }
  take_option_letters(scanner, options, true);
  if (!resets && scanner.take_if("-")) {
    take_option_letters(scanner, options, false);
  }
  if (!scanner.sees_one_of(":)")) {
    refuse_newer_option(scanner, start);
    throw malformed(start, "no kind of group starts like this",
                    scanner.sees("u")
                        ? std::string(kUtfHint)
                        : R"(write (?: for a group, (?i) to set a flag, or \( for a parenthesis)");
  }
  scanner.set_options(options);
  return scanner.take() == ':' ? Opening::Group : Opening::OptionsOnly;
}

// Starts at the `(?`.
Opening take_extension(PcreScanner& scanner, Captures& captures) {
  const std::size_t start = scanner.offset();
  refuse_listed_group(scanner);
  refuse_numbered_call(scanner);
  scanner.skip(2);
  if (scanner.take_if("|")) {
    return Opening::BranchReset;
  }
  const bool is_quoted = scanner.take_if("'");
  if (is_quoted || scanner.take_if("<") || scanner.take_if("P<")) {
    ++captures.count;
    take_group_name(scanner, is_quoted ? "'" : ">", captures);
    return Opening::Group;
  }
  return take_options(scanner, start);
}

}  // namespace

Opening take_opening(PcreScanner& scanner, Captures& captures) {
  if (scanner.sees("(?")) {
    return take_extension(scanner, captures);
  }
  if (scanner.sees("(*UTF)")) {
    throw malformed(scanner.offset(), "(*UTF) is not at the start of the pattern", "move it there");
  }
  if (scanner.sees("(*")) {
    refuse_listed_group(scanner);
  }
  scanner.skip(1);
  captures.count += scanner.options().no_auto_capture ? 0U : 1U;
  return Opening::Group;
}

}  // namespace fsmith::regex
