#include "regex/flex_class.h"

#include <fmt/core.h>

#include <cctype>

#include "regex/ascii_classes.h"
#include "regex/pattern_error.h"
#include "support/escape.h"

namespace fsmith {
namespace {

std::optional<SymbolSet> take_named_class(Cursor& cursor, bool ignore_case) {
  const std::string_view rest = cursor.rest();
  const std::size_t first = cursor.sees("[:^") ? 3 : 2;
  const std::size_t end = rest.find_first_not_of("abcdefghijklmnopqrstuvwxyz", first);
  if (!cursor.sees("[:") || end == std::string_view::npos || end == first ||
      !rest.substr(end).starts_with(":]")) {
    return std::nullopt;
  }
  const std::string_view name = rest.substr(first, end - first);
  const std::optional<SymbolSet> named = posix_class(name);
  if (!named) {
    throw malformed(cursor.offset(), fmt::format("there is no class [:{}:]", name),
                    "use one such as [:alpha:], [:digit:] or [:space:]");
  }
  cursor.skip(end + 2);
  const SymbolSet members = ignore_case ? with_both_cases(*named) : *named;
  return first == 3 ? ~members : members;
}

SymbolSet take_flex_range(Cursor& cursor, bool ignore_case) {
  const std::size_t start = cursor.offset();
  const Symbol first = take_flex_byte(cursor);
  Symbol last = first;
  if (cursor.sees("-") && cursor.rest().size() > 1 && !cursor.sees("-]")) {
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
    if (cursor.at_end()) {
      throw malformed(start, "this class is not closed",
                      "end it with ], or write \\[ for a bracket");
    }
    const std::optional<SymbolSet> named = take_named_class(cursor, ignore_case);
    members |= named ? *named : take_flex_range(cursor, ignore_case);
  } while (!cursor.take_if("]"));
  return is_negated ? ~members : members;
}

}  // namespace

Symbol take_flex_byte(Cursor& cursor) {
  constexpr std::string_view kLetters = "abfnrtv";
  constexpr std::string_view kControls = "\a\b\f\n\r\t\v";
  if (!cursor.take_if("\\") || cursor.at_end()) {
    return static_cast<Symbol>(cursor.at_end() ? '\\' : cursor.take());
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

}  // namespace fsmith
