#include "regex/pcre_group.h"

#include <array>
#include <string_view>

#include "automata/symbol_set.h"
#include "regex/pattern_error.h"

namespace fsmith {
namespace {

struct RefusedGroup {
  std::string_view opening;
  std::string_view name;
  std::string_view hint;
};

constexpr std::string_view kDropTheName = "write the group without its name";

// An opening comes before those that are prefixes of it.
constexpr std::array kRefusedGroups{
    RefusedGroup{"(?=", "the look-ahead"},
    RefusedGroup{"(?!", "the negative look-ahead"},
    RefusedGroup{"(?*", "the non-atomic look-ahead"},
    RefusedGroup{"(?<=", "the look-behind"},
    RefusedGroup{"(?<!", "the negative look-behind"},
    RefusedGroup{"(?<*", "the non-atomic look-behind"},
    RefusedGroup{"(?<", "the named group", kDropTheName},
    RefusedGroup{"(?'", "the named group", kDropTheName},
    RefusedGroup{"(?P<", "the named group", kDropTheName},
    RefusedGroup{"(?P=", "the back-reference"},
    RefusedGroup{"(?P>", "the subroutine call"},
    RefusedGroup{"(?&", "the subroutine call"},
    RefusedGroup{"(?R", "the recursion"},
    RefusedGroup{"(?>", "the atomic group"},
    RefusedGroup{"(?|", "the branch-reset group", "write (?: in its place"},
    RefusedGroup{"(?(", "the condition"},
    RefusedGroup{"(?#", "the comment"},
    RefusedGroup{"(?C", "the callout"},
    RefusedGroup{"(*UTF", "the UTF-8 mode"},
};

// Refuses what starts with `(?` and is in no table row.
PatternError refusal_of_extension(Cursor ahead) {
  const std::size_t start = ahead.offset();
  ahead.skip(2);
  Cursor number = ahead;
  number.skip(number.sees_one_of("+-") ? 1 : 0);
  if (number.take_number(10)) {
    return unsupported(start, "the subroutine call", number.since(start));
  }
  while (ahead.sees_one_of("imnsxJU^-")) {
    ahead.skip(1);
  }
  if (ahead.take_if(")") || ahead.take_if(":")) {
    return unsupported(start, "the inline flag setting", ahead.since(start),
                       "in a pattern list, /regex/i and /regex/s set flags for a whole pattern");
  }
  return malformed(start, "no kind of group starts like this",
                   R"(write (?: for a plain group, or \( for a parenthesis)");
}

void refuse_verb(Cursor ahead) {
  const std::size_t start = ahead.offset();
  if (!ahead.take_if("(*")) {
    return;
  }
  const SymbolSet name_bytes = SymbolSet::word() | SymbolSet::single(':');
  const std::size_t name_start = ahead.offset();
  while (!ahead.at_end() && name_bytes.contains(static_cast<Symbol>(ahead.rest().front()))) {
    if (ahead.take() == ':') {
      break;
    }
  }
  if (ahead.offset() > name_start) {
    throw unsupported(start, "the verb", ahead.since(start));
  }
}

}  // namespace

GroupKind take_group_opening(Cursor& cursor) {
  if (cursor.take_if("(?:")) {
    return GroupKind::NonCapturing;
  }
  for (const RefusedGroup& group : kRefusedGroups) {
    if (cursor.sees(group.opening)) {
      throw unsupported(cursor.offset(), group.name, group.opening, group.hint);
    }
  }
  if (cursor.sees("(?")) {
    throw refusal_of_extension(cursor);
  }
  refuse_verb(cursor);
  cursor.skip(1);
  return GroupKind::Capturing;
}

}  // namespace fsmith
