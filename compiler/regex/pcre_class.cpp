#include "regex/pcre_class.h"

#include <fmt/core.h>

#include <optional>
#include <string>
#include <string_view>

#include "regex/ascii_classes.h"
#include "regex/pattern_error.h"
#include "regex/pcre_escape.h"
#include "support/escape.h"

namespace fsmith {
namespace {

// The text of the `[:...:]`, `[.....]` or `[=...=]` that starts here, if one does.
std::optional<std::string_view> posix_item_at(Cursor ahead) {
  const std::size_t start = ahead.offset();
  if (!ahead.take_if("[") || !ahead.sees_one_of(":.=")) {
    return std::nullopt;
  }
  const char mark = ahead.take();
  const std::string opening{'[', mark};
  const std::string closing{mark, ']'};
  while (!ahead.at_end() && !ahead.sees("]") && !ahead.sees(opening)) {
    if (ahead.take_if(closing)) {
      return ahead.since(start);
    }
    ahead.skip(ahead.sees(R"(\])") || ahead.sees(R"(\\)") ? 2 : 1);
  }
  return std::nullopt;
}

SymbolSet posix_item_symbols(std::string_view item, std::size_t start, bool ignore_case) {
  if (item[1] != ':') {
    throw malformed(start, "PCRE2 has no POSIX collating elements", R"(write \[ for a bracket)");
  }
  Cursor name(item.substr(2, item.size() - 4));
  const bool negated = name.take_if("^");
  const std::optional<SymbolSet> named = posix_class(name.rest());
  if (!named) {
    throw malformed(start, fmt::format("'{}' is not a POSIX class", printable(item)),
                    "the classes are alnum, alpha, ascii, blank, cntrl, digit, graph, lower, "
                    "print, punct, space, upper, word and xdigit");
  }
  const SymbolSet symbols = ignore_case ? with_both_cases(*named) : *named;
  return negated ? ~symbols : symbols;
}

Characters take_member(Cursor& cursor, bool ignore_case) {
  const std::size_t start = cursor.offset();
  if (const std::optional<std::string_view> item = posix_item_at(cursor)) {
    cursor.skip(item->size());
    return posix_item_symbols(*item, start, ignore_case);
  }
  if (cursor.sees("\\")) {
    return take_class_escape(cursor);
  }
  return static_cast<Symbol>(cursor.take());
}

SymbolSet take_member_or_range(Cursor& cursor, bool ignore_case) {
  const std::size_t start = cursor.offset();
  const Characters first = take_member(cursor, ignore_case);
  if (cursor.sees("-]") || cursor.rest() == "-" || !cursor.take_if("-")) {
    return symbols_of(first);
  }
  const Characters last = take_member(cursor, ignore_case);
  const Symbol* low = std::get_if<Symbol>(&first);
  const Symbol* high = std::get_if<Symbol>(&last);
  if (low == nullptr || high == nullptr) {
    throw malformed(
        start, fmt::format("the range '{}' has a class at one end", printable(cursor.since(start))),
        R"(write \- for a hyphen)");
  }
  if (*low > *high) {
    throw malformed(start,
                    fmt::format("the range '{}' is out of order", printable(cursor.since(start))),
                    R"(put the lower end first, or write \- for a hyphen)");
  }
  return SymbolSet::range(*low, *high);
}

void refuse_lookalikes(const Cursor& cursor) {
  for (const std::string_view boundary : {"[[:<:]]", "[[:>:]]"}) {
    if (cursor.sees(boundary)) {
      throw unsupported(cursor.offset(), "the word-boundary assertion", boundary);
    }
  }
  if (const std::optional<std::string_view> item = posix_item_at(cursor)) {
    throw malformed(cursor.offset(),
                    fmt::format("the POSIX item '{}' is outside a class", printable(*item)),
                    "write it as [[:alpha:]], or put a backslash after the opening bracket");
  }
}

}  // namespace

SymbolSet take_class(Cursor& cursor, bool ignore_case) {
  refuse_lookalikes(cursor);
  const std::size_t start = cursor.offset();
  cursor.skip(1);
  const bool negated = cursor.take_if("^");
  SymbolSet symbols;
  // The first member may be a `]`.
  for (bool is_first = true; is_first || !cursor.take_if("]"); is_first = false) {
    if (cursor.at_end()) {
      throw malformed(start, "this '[' is never closed", R"(add a ], or write \[ for a bracket)");
    }
    symbols |= take_member_or_range(cursor, ignore_case);
  }
  if (ignore_case) {
    symbols = with_both_cases(symbols);
  }
  return negated ? ~symbols : symbols;
}

}  // namespace fsmith
