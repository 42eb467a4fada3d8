#include "regex/pcre/pcre_scanner.h"

#include <algorithm>
#include <utility>

#include "regex/pattern_error.h"
#include "support/escape.h"

namespace fsmith::regex {
namespace {

void check_utf8(Cursor cursor) {
  while (!cursor.at_end()) {
    const std::size_t length = utf8_length(cursor.rest());
    if (length == 0) {
      throw malformed(cursor.offset(), "this byte is not UTF-8, but the pattern asks for UTF-8",
                      R"(save the file as UTF-8, or write the character as \x{HH})");
    }
    cursor.skip(length);
  }
}

}  // namespace

PcreScanner::PcreScanner(std::string_view text, RegexFlags flags) : Cursor(text), options_{flags} {
  if (flags.utf) {
    check_utf8(*this);
  }
}

void PcreScanner::skip_ignored() {
  while (take_quote_mark() || (!is_quoting_ && (take_comment() || take_blank()))) {
  }
}

void PcreScanner::skip_ignored_in_class() {
  while (take_quote_mark() ||
         (!is_quoting_ && options_.extended_classes && (take_if(" ") || take_if("\t")))) {
  }
}

CodePoint PcreScanner::take_character() {
  const std::size_t start = offset();
  const std::size_t length = options_.utf ? utf8_length(rest()) : 1;
  if (length == 1) {
    return static_cast<Symbol>(take());
  }
  skip(length);
  return decode_utf8(since(start));
}

std::string_view PcreScanner::split_character() const {
  const std::size_t length = options_.utf ? 0 : utf8_length(rest());
  return rest().substr(0, length > 1 ? length : 0);
}

void PcreScanner::warn(std::size_t offset, std::string message, std::string_view hint) {
  if (std::ranges::count(warnings_, hint, &PatternWarning::hint) == 0) {
    warnings_.push_back({offset, std::move(message), std::string(hint)});
  }
}

bool PcreScanner::take_quote_mark() {
  if (take_if(R"(\E)")) {
    is_quoting_ = false;
    return true;
  }
  if (!is_quoting_ && take_if(R"(\Q)")) {
    is_quoting_ = true;
    return true;
  }
  return false;
}

bool PcreScanner::take_comment() {
  if (options_.extended && sees("#")) {
    skip(std::min(rest().find('\n'), rest().size()));
    return true;
  }
  if (!sees("(?#")) {
    return false;
  }
  const std::size_t end = rest().find(')');
  if (end == std::string_view::npos) {
    throw malformed(offset(), "this comment is never closed", "add a )");
  }
  skip(end + 1);
  return true;
}

// Unicode's Pattern_White_Space. Without UTF-8, that includes the byte 0x85.
bool PcreScanner::take_blank() {
  if (!options_.extended) {
    return false;
  }
  if (sees_one_of(options_.utf ? " \t\n\v\f\r" : " \t\n\v\f\r\x85")) {
    skip(1);
    return true;
  }
  return options_.utf &&
         (take_if("\xc2\x85") || take_if("\xe2\x80\x8e") || take_if("\xe2\x80\x8f") ||
          take_if("\xe2\x80\xa8") || take_if("\xe2\x80\xa9"));
}

}  // namespace fsmith::regex
