#include "regex/pcre_escape.h"

#include <fmt/core.h>

#include <array>
#include <optional>
#include <string_view>

#include "regex/ascii_classes.h"
#include "regex/bounds.h"
#include "regex/pattern_error.h"

namespace fsmith {
namespace {

struct RefusedEscape {
  std::string_view letters;
  std::string_view name;
  bool is_legal_in_class = false;
  std::string_view hint;
};

constexpr std::array kRefusedEscapes{
    RefusedEscape{"A", "the start anchor", false, "write ^"},
    RefusedEscape{"zZ", "the end anchor", false, "--mode full matches whole frames"},
    RefusedEscape{"bB", "the word-boundary assertion"},
    RefusedEscape{"G", "the match-start anchor"},
    RefusedEscape{"K", "the match-start reset"},
    RefusedEscape{"g", "the back-reference or subroutine call", true},
    RefusedEscape{"k", "the back-reference"},
    RefusedEscape{"pP", "the Unicode property", true, "list the bytes in a class"},
    RefusedEscape{"QE", "the quoting escape", true, "put a backslash before each special byte"},
    RefusedEscape{"R", "the newline sequence", false, R"(write (\r\n|\v))"},
    RefusedEscape{"X", "the grapheme cluster"},
    RefusedEscape{"C", "the code-unit escape", false, R"(write [\x00-\xff])"},
};

std::optional<SymbolSet> class_of_letter(char letter) {
  switch (letter) {
    case 'd':
      return posix_class("digit");
    case 's':
      return posix_class("space");
    case 'w':
      return SymbolSet::word();
    case 'h':
      return SymbolSet::of(" \t\xa0");
    case 'v':
      return SymbolSet::of("\n\v\f\r\x85");
    default:
      return std::nullopt;
  }
}

std::optional<Characters> meaning_of_letter(char letter) {
  constexpr std::string_view kLetters = "aefnrt";
  constexpr std::string_view kControls = "\a\x1b\f\n\r\t";
  if (const std::size_t index = kLetters.find(letter); index != std::string_view::npos) {
    return static_cast<Symbol>(kControls[index]);
  }
  const bool negated = letter <= 'Z';
  const std::optional<SymbolSet> symbols =
      class_of_letter(negated ? static_cast<char>(letter - 'A' + 'a') : letter);
  if (!symbols) {
    return std::nullopt;
  }
  return negated ? ~*symbols : *symbols;
}

PatternError refusal_of_letter(char letter, std::size_t start, bool in_class) {
  const std::string spelling{'\\', letter};
  for (const RefusedEscape& escape : kRefusedEscapes) {
    if (escape.letters.find(letter) != std::string_view::npos &&
        (!in_class || escape.is_legal_in_class)) {
      return unsupported(start, escape.name, spelling, escape.hint);
    }
  }
  return malformed(start,
                   fmt::format("'{}' is not an escape{}", spelling, in_class ? " in a class" : ""),
                   fmt::format(R"(write {} for the letter, or \\ for a backslash)", letter));
}

Symbol byte_of(std::uint32_t code, std::size_t start) {
  if (code >= kSymbolCount) {
    throw malformed(start, "the character code is greater than 255",
                    R"(patterns match bytes: write each byte of the character as \xHH)");
  }
  return static_cast<Symbol>(code);
}

Symbol take_braced_code(Cursor& cursor, unsigned base, std::size_t start) {
  const bool opened = cursor.take_if("{");
  const std::optional<std::uint32_t> code = cursor.take_number(base);
  if (!opened || !code || !cursor.take_if("}")) {
    throw malformed(start, "the escape needs digits in braces", R"(write it as \x{41} or \o{101})");
  }
  return byte_of(*code, start);
}

Symbol take_control(Cursor& cursor, std::size_t start) {
  const char name = cursor.at_end() ? '\0' : cursor.take();
  if (name < ' ' || name > '~') {
    throw malformed(start, R"('\c' needs a printable ASCII character after it)",
                    R"(write it as \cA, or the byte as \xHH)");
  }
  const int upper = name >= 'a' && name <= 'z' ? name - 'a' + 'A' : name;
  return static_cast<Symbol>(static_cast<unsigned>(upper) ^ 0x40U);
}

// The escapes that mean the same inside and outside a class.
Characters take_common_escape(Cursor& cursor, bool in_class) {
  const std::size_t start = cursor.offset();
  cursor.skip(1);
  if (cursor.at_end()) {
    throw malformed(start, "the pattern ends with a backslash", R"(write \\ for a backslash)");
  }
  if (const std::optional<std::uint32_t> octal = cursor.take_number(8, 3)) {
    return byte_of(*octal, start);
  }
  if (cursor.take_if("o")) {
    return take_braced_code(cursor, 8, start);
  }
  if (cursor.take_if("x")) {
    return cursor.sees("{") ? take_braced_code(cursor, 16, start)
                            : byte_of(cursor.take_number(16, 2).value_or(0), start);
  }
  if (cursor.take_if("c")) {
    return take_control(cursor, start);
  }
  const char next = cursor.take();
  if ((next < 'a' || next > 'z') && (next < 'A' || next > 'Z')) {
    return static_cast<Symbol>(next);
  }
  if (const std::optional<Characters> meaning = meaning_of_letter(next)) {
    return *meaning;
  }
  throw refusal_of_letter(next, start, in_class);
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
    throw unsupported(start, "the back-reference", ahead.since(start),
                      "a finite automaton cannot recall what a group matched: repeat the group");
  }
}

void refuse_character_name(Cursor ahead, std::size_t start) {
  if (ahead.sees("{") && !take_bounds(ahead)) {
    throw unsupported(start, "the named character", R"(\N{)", R"(write its bytes as \xHH)");
  }
}

}  // namespace

SymbolSet symbols_of(const Characters& characters) {
  const Symbol* single = std::get_if<Symbol>(&characters);
  return single != nullptr ? SymbolSet::single(*single) : std::get<SymbolSet>(characters);
}

Characters take_escape(Cursor& cursor, std::size_t captures) {
  const std::size_t start = cursor.offset();
  if (cursor.take_if(R"(\N)")) {
    refuse_character_name(cursor, start);
    return ~SymbolSet::single('\n');
  }
  refuse_back_reference(cursor, captures);
  return take_common_escape(cursor, /*in_class=*/false);
}

Characters take_class_escape(Cursor& cursor) {
  if (cursor.take_if(R"(\b)")) {
    return Symbol{'\b'};
  }
  return take_common_escape(cursor, /*in_class=*/true);
}

}  // namespace fsmith
