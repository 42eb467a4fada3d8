#include <fmt/core.h>

#include <cctype>

#include "regex/flex/flex_parser.h"
#include "regex/pattern_error.h"
#include "regex/scanning.h"
#include "support/escape.h"

namespace fsmith::regex {
namespace {

// flex reads the names in either case.
std::optional<SymbolSet> take_named_class(Cursor& cursor, bool ignore_case) {
  Cursor ahead = cursor;
  if (!ahead.take_if("[:")) {
    return std::nullopt;
  }
  const bool is_negated = ahead.take_if("^");
  std::string name;
  while (!ahead.at_end() && std::isalpha(static_cast<Symbol>(ahead.rest().front())) != 0) {
    name += static_cast<char>(std::tolower(ahead.take()));
  }
  if (name.empty() || !ahead.take_if(":]")) {
    return std::nullopt;
  }
  const std::optional<SymbolSet> named = posix_class(name);
  if (!named) {
    throw malformed(cursor.offset(), fmt::format("there is no class [:{}:]", name),
                    "use one such as [:alpha:], [:digit:] or [:space:]");
  }
  if (is_negated && ignore_case && (name == "lower" || name == "upper")) {
    throw malformed(
        cursor.offset(),
        fmt::format("where case is ignored, flex leaves [:^{}:] out of its class", name),
        "write [:^alpha:], or put the class in (?-i:...)");
  }
  cursor = ahead;
  const SymbolSet members = ignore_case ? with_both_cases(*named) : *named;
  return is_negated ? ~members : members;
}

SymbolSet take_flex_range(Cursor& cursor, bool ignore_case) {
  const std::size_t start = cursor.offset();
  const Symbol first = take_flex_byte(cursor);
  Symbol last = first;
  if (cursor.sees("-") && cursor.rest().size() > 1 && !cursor.sees("-]") && !cursor.sees("-\n")) {
    cursor.skip(1);
    last = take_flex_byte(cursor);
  }
  if (last < first) {
    throw malformed(start,
                    fmt::format("the range {} runs backwards", printable(cursor.since(start))),
                    "put the lower byte first, or write \\- for a dash");
  }
  // flex adds the other case only to a range that has a letter at both ends.
  const bool folds = ignore_case && std::isalpha(first) != 0 && std::isalpha(last) != 0 &&
                     (std::isupper(first) != 0) == (std::isupper(last) != 0);
  const SymbolSet range = SymbolSet::range(first, last);
  return folds ? with_both_cases(range) : range;
}

SymbolSet take_brackets(Cursor& cursor, bool ignore_case) {
  const std::size_t start = cursor.offset();
  if (!cursor.take_if("[")) {
    throw malformed(start, "{-} and {+} need a class on both sides", "write one in brackets here");
  }
  const bool is_negated = cursor.take_if("^");
  SymbolSet members;
  do {
    if (ends_flex_line(cursor)) {
      throw malformed(start, "this class is not closed",
                      "end it with ], or write \\[ for a bracket");
    }
    const std::optional<SymbolSet> named = take_named_class(cursor, ignore_case);
    members |= named ? *named : take_flex_range(cursor, ignore_case);
  } while (!cursor.take_if("]"));
  return is_negated ? ~members : members;
}

}  // namespace

bool ends_flex_line(const Cursor& cursor) {
  return cursor.at_end() || cursor.sees("\n");
}

Symbol take_flex_byte(Cursor& cursor) {
  constexpr std::string_view kLetters = "abfnrtv";
  constexpr std::string_view kControls = "\a\b\f\n\r\t\v";
  if (const char first = cursor.take(); first != '\\' || ends_flex_line(cursor)) {
    return static_cast<Symbol>(first);
  }
  if (const std::optional<std::uint32_t> octal = cursor.take_number(8, 3)) {
    return static_cast<Symbol>(*octal);
  }
  const char letter = cursor.take();
  if (letter == 'x') {
    return static_cast<Symbol>(cursor.take_number(16, 2).value_or('x'));
  }
  const std::size_t control = kLetters.find(letter);
  return static_cast<Symbol>(control == std::string_view::npos ? letter : kControls[control]);
}

SymbolSet take_flex_class(Cursor& cursor, bool ignore_case) {
  bool is_negated = cursor.sees("[^");
  SymbolSet members = take_brackets(cursor, ignore_case);
  while (cursor.sees("{-}") || cursor.sees("{+}")) {
    const bool subtracts = cursor.sees("{-}");
    if (!subtracts && (is_negated || cursor.sees("{+}[^"))) {
      throw malformed(cursor.offset(), "flex loses the ^ of a class beside {+}",
                      "write one class, or use |");
    }
    is_negated = false;
    cursor.skip(3);
    const SymbolSet other = take_brackets(cursor, ignore_case);
    members = subtracts ? members - other : members | other;
  }
  return members;
}

}  // namespace fsmith::regex
