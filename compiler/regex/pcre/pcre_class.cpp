#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "regex/pattern_error.h"
#include "regex/pcre/pcre_parts.h"
#include "regex/scanning.h"
#include "support/escape.h"

namespace fsmith::regex {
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

CodePointSet posix_item_set(std::string_view item, std::size_t start, bool ignore_case) {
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
  const CodePointSet set = code_points_of(ignore_case ? with_both_cases(*named) : *named);
  return negated ? complement_of(set) : set;
}

void refuse_lookalikes(const Cursor& cursor) {
  for (const std::string_view boundary : {"[[:<:]]", "[[:>:]]"}) {
    if (cursor.sees(boundary)) {
      throw unsupported(cursor.offset(), "the word-edge look-around", boundary, R"(write \b)");
    }
  }
  if (const std::optional<std::string_view> item = posix_item_at(cursor)) {
    throw malformed(cursor.offset(),
                    fmt::format("the POSIX item '{}' is outside a class", printable(*item)),
                    "write it as [[:alpha:]], or put a backslash after the opening bracket");
  }
}

class ClassParser {
 public:
  explicit ClassParser(PcreScanner& scanner) : scanner_(scanner), start_(scanner.offset()) {}

  CodePointSet run() && {
    scanner_.skip(1);
    const bool negated = take_mark("^");
    // The first member may be a `]`.
    do {
      take_member_or_range();
    } while (!take_mark("]"));
    named_.addAll(with_cases(listed(), scanner_.options()));
    return negated ? complement_of(named_) : named_;
  }

 private:
  bool sees_mark(std::string_view mark) {
    scanner_.skip_ignored_in_class();
    return !scanner_.is_quoting() && scanner_.sees(mark);
  }

  bool take_mark(std::string_view mark) { return sees_mark(mark) && scanner_.take_if(mark); }

  void take_member_or_range() {
    scanner_.skip_ignored_in_class();
    const std::size_t start = scanner_.offset();
    const Characters first = take_member();
    if (const CodePoint* low = std::get_if<CodePoint>(&first)) {
      ranges_.emplace_back(*low, take_mark("-") ? take_range_end(*low, start) : *low);
      return;
    }
    named_.addAll(std::get<CodePointSet>(first));
    if (!scanner_.sees("-]") && scanner_.rest() != "-" && scanner_.take_if("-")) {
      throw bad_range(start, "has a class at one end", R"(write \- for a hyphen)");
    }
  }

  // Starts after the hyphen, which is a member if the class ends there.
  CodePoint take_range_end(CodePoint low, std::size_t start) {
    if (sees_mark("]")) {
      ranges_.emplace_back('-', '-');
      return low;
    }
    const Characters last = take_member();
    const CodePoint* high = std::get_if<CodePoint>(&last);
    if (high == nullptr) {
      throw bad_range(start, "has a class at one end", R"(write \- for a hyphen)");
    }
    if (low > *high) {
      throw bad_range(start, "is out of order",
                      R"(put the lower end first, or write \- for a hyphen)");
    }
    return *high;
  }

  Characters take_member() {
    const std::size_t start = scanner_.offset();
    if (scanner_.at_end()) {
      throw malformed(start_, "this '[' is never closed", R"(add a ], or write \[ for a bracket)");
    }
    if (const std::string_view split = scanner_.split_character(); !split.empty()) {
      scanner_.warn(start, fmt::format("without UTF-8, '{}' in a class is {} separate bytes",
                                       printable(split), split.size()));
    }
    if (scanner_.is_quoting()) {
      return scanner_.take_character();
    }
    if (const std::optional<std::string_view> item = posix_item_at(scanner_)) {
      scanner_.skip(item->size());
      return posix_item_set(*item, start, scanner_.options().ignore_case);
    }
    return scanner_.sees("\\") ? take_class_escape(scanner_) : scanner_.take_character();
  }

  [[nodiscard]] PatternError bad_range(std::size_t start, std::string_view fault,
                                       std::string hint) const {
    return malformed(start,
                     fmt::format("the range '{}' {}", printable(scanner_.since(start)), fault),
                     std::move(hint));
  }

  // A set grows in constant time only at its upper end.
  CodePointSet listed() {
    std::ranges::sort(ranges_);
    CodePointSet set;
    CodePoint next = 0;
    for (const auto& [low, high] : ranges_) {
      set.add(std::max(low, next), high);
      next = std::max(next, high + 1);
    }
    return set;
  }

  PcreScanner& scanner_;
  std::size_t start_;
  std::vector<std::pair<CodePoint, CodePoint>> ranges_;
  CodePointSet named_;
};

}  // namespace

CodePointSet take_class(PcreScanner& scanner) {
  refuse_lookalikes(scanner);
  return ClassParser(scanner).run();
}

CodePointSet with_cases(const CodePointSet& listed, RegexFlags flags) {
  if (!flags.ignore_case) {
    return listed;
  }
  return flags.utf ? with_all_cases(listed) : code_points_of(with_both_cases(bytes_in(listed)));
}

}  // namespace fsmith::regex
