#include <fmt/core.h>

#include <array>
#include <optional>
#include <string_view>

#include "regex/pattern_error.h"
#include "regex/pcre/pcre_parts.h"
#include "regex/scanning.h"
#include "support/escape.h"

namespace fsmith::regex {
namespace {

struct RefusedEscape {
  std::string_view opening;
  std::string_view name;
  std::string_view hint;
};

// An opening comes before those that are prefixes of it.
constexpr std::array kRefusedEscapes{
    RefusedEscape{R"(\G)", "the match-start anchor", R"(write \A for the start of the frame)"},
    RefusedEscape{R"(\K)", "the match-start reset", "drop it: only the ends of matches count"},
    RefusedEscape{R"(\g<)", "the subroutine call", kSubroutineHint},
    RefusedEscape{R"(\g')", "the subroutine call", kSubroutineHint},
    RefusedEscape{R"(\g)", "the back-reference", kBackReferenceHint},
    RefusedEscape{R"(\k)", "the back-reference", kBackReferenceHint},
    RefusedEscape{R"(\R)", "the atomic newline sequence",
                  R"(write (?:\r\n|\v), which can also stop between \r and \n)"},
    RefusedEscape{R"(\X)", "the grapheme cluster", R"(\P{M}\p{M}* comes close)"},
    RefusedEscape{R"(\C)", "under UTF-8, the single-byte escape", "match whole characters"},
};

bool is_letter(CodePoint code) {
  return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z');
}

CodePointSet horizontal_space() {
  CodePointSet set(0x2000, 0x200a);
  for (const CodePoint code : {0x09, 0x20, 0xa0, 0x1680, 0x180e, 0x202f, 0x205f, 0x3000}) {
    set.add(code);
  }
  return set;
}

std::optional<CodePointSet> class_of_letter(char letter) {
  switch (letter) {
    case 'd':
      return code_points_of(*posix_class("digit"));
    case 's':
      return code_points_of(*posix_class("space"));
    case 'w':
      return code_points_of(SymbolSet::word());
    case 'h':
      return horizontal_space();
    case 'v':
      return CodePointSet('\n', '\r').add(0x85).add(0x2028, 0x2029);
    default:
      return std::nullopt;
  }
}

Characters meaning_of_letter(char letter, std::size_t start, bool in_class) {
  constexpr std::string_view kLetters = "aefnrt";
  constexpr std::string_view kControls = "\a\x1b\f\n\r\t";
  if (const std::size_t index = kLetters.find(letter); index != std::string_view::npos) {
    return CodePoint{kControls[index]};
  }
  const bool negated = letter <= 'Z';
  const std::optional<CodePointSet> set =
      class_of_letter(negated ? static_cast<char>(letter - 'A' + 'a') : letter);
  if (!set) {
    throw malformed(
        start, fmt::format(R"('\{}' is not an escape{})", letter, in_class ? " in a class" : ""),
        fmt::format(R"(write {} for the letter, or \\ for a backslash)", letter));
  }
  return negated ? complement_of(*set) : *set;
}

CodePoint checked_code(std::uint32_t code, bool utf, std::size_t start) {
  if (!utf && code >= kSymbolCount) {
    throw malformed(start, "the character code is greater than 255", std::string(kUtfHint));
  }
  if (code > kMaxCodePoint || (code >= kFirstSurrogate && code <= kLastSurrogate)) {
    throw malformed(start, "no Unicode character has this code",
                    "codes run to 10ffff, without the surrogates d800 to dfff");
  }
  return static_cast<CodePoint>(code);
}

// Starts after the `{`.
std::uint32_t take_braced_code(Cursor& cursor, unsigned base, std::size_t start) {
  const std::optional<std::uint32_t> code = cursor.take_number(base);
  if (!code || !cursor.take_if("}")) {
    throw malformed(start, "the escape needs digits in braces", R"(write it as \x{41} or \o{101})");
  }
  return *code;
}

std::uint32_t take_control(Cursor& cursor, std::size_t start) {
  const char name = cursor.at_end() ? '\0' : cursor.take();
  if (name < ' ' || name > '~') {
    throw malformed(start, R"('\c' needs a printable ASCII character after it)",
                    R"(write it as \cA, or the byte as \xHH)");
  }
  const int upper = name >= 'a' && name <= 'z' ? name - 'a' + 'A' : name;
  return static_cast<unsigned>(upper) ^ 0x40U;
}

// Takes an escape that gives a character by its code. It starts after the backslash.
std::optional<std::uint32_t> take_code(PcreScanner& scanner, std::size_t start) {
  if (scanner.take_if("o{")) {
    return take_braced_code(scanner, 8, start);
  }
  if (scanner.take_if("x{") || (scanner.options().utf && scanner.take_if("N{U+"))) {
    return take_braced_code(scanner, 16, start);
  }
  if (scanner.take_if("x")) {
    const std::optional<std::uint32_t> code = scanner.take_number(16, 2);
    if (!code) {
      scanner.warn(start,
                   R"('\x' without digits is read as NUL, but is an error from PCRE2 10.45 on)",
                   R"(write \x00 for NUL, or two hex digits for another byte)");
    }
    return code.value_or(0);
  }
  if (scanner.take_if("c")) {
    return take_control(scanner, start);
  }
  return scanner.take_number(8, 3);
}

std::string_view take_property_name(Cursor& cursor, std::size_t start) {
  const std::string_view rest = cursor.rest();
  if (!rest.empty() && is_letter(static_cast<Symbol>(rest.front()))) {
    cursor.skip(1);
    return rest.substr(0, 1);
  }
  const std::size_t end = cursor.sees("{") ? rest.find('}') : std::string_view::npos;
  if (end == std::string_view::npos) {
    throw malformed(start, "the property needs a letter, or a name in braces",
                    R"(write it as \pL or \p{Greek})");
  }
  cursor.skip(end + 1);
  return rest.substr(1, end - 1);
}

// Starts at the `p` or `P`.
CodePointSet take_property(PcreScanner& scanner, std::size_t start) {
  const bool is_capital = scanner.take() == 'P';
  Cursor name(take_property_name(scanner, start));
  const bool negated = name.take_if("^") != is_capital;
  const std::optional<CodePointSet> set = property_named(name.rest());
  if (!set) {
    throw malformed(start,
                    fmt::format("'{}' names no Unicode property", printable(scanner.since(start))),
                    "use a category such as Lu, a script such as Greek, or a binary property");
  }
  if (!scanner.options().utf && bytes_in(*set).empty()) {
    scanner.warn(start, fmt::format("without UTF-8, no character has the property '{}'",
                                    printable(name.rest())));
  }
  if (scanner.options().ignore_case && names_one_case(name.rest())) {
    scanner.warn(start,
                 fmt::format("under the flag i, '{}' keeps to one case, but takes all cases from "
                             "PCRE2 10.45 on",
                             printable(scanner.since(start))),
                 R"(write \p{L&} for all cases, or put it in (?-i:...) for one)");
  }
  // None of the characters that were added is below U+0100.
  if (scanner.options().utf && names_word_characters(name.rest())) {
    scanner.warn(
        start,
        "Xwd is letters, numbers and '_' here, but PCRE2 10.44 and later add marks and connectors",
        R"(write [\p{Xan}_], or [\p{Xan}\p{Mn}\p{Pc}] for the newer meaning)");
  }
  return negated ? complement_of(*set) : *set;
}

// The escapes that mean the same inside and outside a class.
Characters take_common_escape(PcreScanner& scanner, bool in_class) {
  const std::size_t start = scanner.offset();
  scanner.skip(1);
  if (scanner.at_end()) {
    throw malformed(start, "the pattern ends with a backslash", R"(write \\ for a backslash)");
  }
  if (const std::optional<std::uint32_t> code = take_code(scanner, start)) {
    return checked_code(*code, scanner.options().utf, start);
  }
  if (scanner.sees_one_of("pP")) {
    return take_property(scanner, start);
  }
  if (scanner.sees("N{")) {
    throw malformed(start, R"('\N{' takes only repeat counts, or under UTF-8 a code as in U+e9)",
                    R"(write the character itself, or its code as \x{e9})");
  }
  const CodePoint next = scanner.take_character();
  return is_letter(next) ? meaning_of_letter(static_cast<char>(next), start, in_class) : next;
}

void refuse_back_reference(Cursor ahead, std::size_t captures) {
  const std::size_t start = ahead.offset();
  ahead.skip(1);
  if (!ahead.sees_one_of("123456789")) {
    return;
  }
  const bool can_be_octal = !ahead.sees_one_of("89");
  const std::uint32_t number = ahead.take_number(10).value_or(0);
  if (number < 10 || !can_be_octal || number <= captures) {
    throw unsupported(start, "the back-reference", ahead.since(start), kBackReferenceHint);
  }
}

// Before a brace, `\N` is that only if the brace opens a quantifier.
bool sees_non_newline(Cursor ahead) {
  return ahead.take_if(R"(\N)") && (!ahead.sees("{") || take_bounds(ahead));
}

}  // namespace

Characters take_escape(PcreScanner& scanner, std::size_t captures) {
  if (sees_non_newline(scanner)) {
    scanner.skip(2);
    return complement_of(CodePointSet('\n', '\n'));
  }
  if (!scanner.options().utf && scanner.take_if(R"(\C)")) {
    return CodePointSet(0, kMaxCodePoint);
  }
  for (const RefusedEscape& escape : kRefusedEscapes) {
    if (scanner.sees(escape.opening)) {
      throw unsupported(scanner.offset(), escape.name, escape.opening, escape.hint);
    }
  }
  refuse_back_reference(scanner, captures);
  return take_common_escape(scanner, /*in_class=*/false);
}

Characters take_class_escape(PcreScanner& scanner) {
  if (scanner.take_if(R"(\b)")) {
    return CodePoint{'\b'};
  }
  if (scanner.take_if(R"(\g)")) {
    return CodePoint{'g'};
  }
  return take_common_escape(scanner, /*in_class=*/true);
}

}  // namespace fsmith::regex
