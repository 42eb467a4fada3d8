// The parts of a PCRE2 pattern that have a parser of their own.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string_view>
#include <variant>

#include "regex/code_points.h"
#include "regex/pcre/pcre_scanner.h"
#include "regex/syntax_tree.h"

namespace fsmith::regex {

// The numbers and names of capturing groups. Nothing is captured, but they decide which patterns
// are legal and which escapes are back-references.
struct Captures {
  std::size_t count = 0;  // Also the number of the last group that opened.
  std::map<std::string_view, std::size_t> numbers;
  std::map<std::size_t, std::string_view> names;
};

// Takes the name of the last group that opened, and the `closing` mark after it.
void take_group_name(PcreScanner& scanner, std::string_view closing, Captures& captures);

// The Unicode properties that PCRE2's `\p` takes.
// Case, blanks, hyphens and underscores in `name` do not count.
std::optional<CodePointSet> property_named(std::string_view name);

// Whether it is the category of upper-case, lower-case or title-case letters.
bool names_one_case(std::string_view name);

// Whether it is Xwd.
bool names_word_characters(std::string_view name);

// PCRE2's backslash escapes.
// One character, or a class such as `\d`. Only the first can bound a range or gain other cases.
using Characters = std::variant<CodePoint, CodePointSet>;

// Both start at the backslash. Whether `\12` is a newline or a back-reference depends on how many
// capturing groups have opened before it.
Characters take_escape(PcreScanner& scanner, std::size_t captures);
Characters take_class_escape(PcreScanner& scanner);

// PCRE2's classes in square brackets.
// Starts at the `[`.
CodePointSet take_class(PcreScanner& scanner);

// `listed` with the other cases that `flags` give to characters written one by one or as ranges.
CodePointSet with_cases(const CodePointSet& listed, RegexFlags flags);

// The ways in which PCRE2 opens a group or sets options.
enum class Opening : std::uint8_t {
  Group,
  BranchReset,  // A group whose branches number their captures alike.
  OptionsOnly,  // No group: the options hold for the rest of the one around it.
};

// Starts at the `(`, and stops at the group's contents with their options set.
Opening take_opening(PcreScanner& scanner, Captures& captures);

// Finds the notation of automata textbooks, which is legal in a regex but means something else.
// For the first mark such as the + of `(0+1)*`, in a pattern that looks like a textbook's all over.
// The pattern must be well formed.
std::optional<PatternWarning> find_textbook_notation(std::string_view pattern);

}  // namespace fsmith::regex
