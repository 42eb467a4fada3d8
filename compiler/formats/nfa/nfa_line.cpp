#include "formats/nfa/nfa_line.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "formats/common/plain_text.h"
#include "regex/pattern_error.h"
#include "support/escape.h"
#include "support/limits.h"

namespace fsmith::formats {
namespace {

constexpr std::size_t kMaxWords = 2 * kMaxNfaStates;
constexpr std::string_view kEdgeHint = "write a move as: STATE SYMBOL... -> STATE...";

// A no-break space is what a space often becomes in text pasted from a page.
bool take_blank(regex::Cursor& cursor) {
  return cursor.take_if(" ") || cursor.take_if("\t") || cursor.take_if("\u00a0");
}

bool at_word_end(regex::Cursor ahead) {
  return ahead.at_end() || take_blank(ahead);
}

// The length of the `key` in a word that starts with `key=`, or else 0.
std::size_t key_length(std::string_view word) {
  const std::size_t length = word.find_first_not_of("abcdefghijklmnopqrstuvwxyz");
  return length != std::string_view::npos && word[length] == '=' ? length : 0;
}

char take_quoted_escape(regex::Cursor& cursor) {
  constexpr std::string_view kLetters = "nrt\\\"";
  constexpr std::string_view kBytes = "\n\r\t\\\"";
  const std::size_t start = cursor.offset();
  cursor.skip(1);
  if (cursor.sees_one_of(kLetters)) {
    return kBytes[kLetters.find(cursor.take())];
  }
  if (cursor.take_if("x")) {
    const std::optional<std::uint32_t> code = cursor.take_number(16, 2);
    if (code && cursor.since(start).size() == 4) {
      return static_cast<char>(*code);
    }
  }
  throw regex::malformed(start, "this is not an escape",
                         R"(in quotes, write \\ \" \n \r \t or \xHH)");
}

NfaWord take_quoted(regex::Cursor& cursor) {
  NfaWord word = take_quoted_word(cursor);
  if (!at_word_end(cursor)) {
    throw regex::malformed(cursor.offset(), "the word goes on after its closing quote",
                           "add a space");
  }
  return word;
}

// The `key=` of `key="value"` is a word of its own.
NfaWord take_bare(regex::Cursor& cursor) {
  const std::size_t start = cursor.offset();
  const std::size_t key = key_length(cursor.rest());
  if (key != 0 && cursor.rest().substr(key).starts_with("=\"")) {
    cursor.skip(key + 1);
    return {std::string(cursor.since(start)), start};
  }
  while (!at_word_end(cursor)) {
    const auto byte = static_cast<unsigned char>(cursor.take());
    if (byte < ' ' || byte == 0x7f) {
      throw regex::malformed(cursor.offset() - 1, "this is a control character",
                             R"(remove it, or write it in quotes as "\xHH")");
    }
  }
  return {std::string(cursor.since(start)), start};
}

}  // namespace

NfaWord take_quoted_word(regex::Cursor& cursor) {
  NfaWord word{.offset = cursor.offset(), .quoted = true};
  cursor.skip(1);
  while (!cursor.take_if("\"")) {
    if (cursor.at_end()) {
      throw regex::malformed(word.offset, "this quote is never closed",
                             R"(add a ", or write "\"" for the quote itself)");
    }
    word.text += cursor.sees("\\") ? take_quoted_escape(cursor) : cursor.take();
  }
  return word;
}

std::string NfaWord::shown() const {
  constexpr std::size_t kMostShown = 60;
  return fmt::format("'{}{}'", printable(std::string_view(text).substr(0, kMostShown)),
                     text.size() > kMostShown ? "..." : "");
}

NfaLine::NfaLine(const SourceText& source, const SourceLine& line) : source_(source), line_(line) {
  try {
    read_words();
  } catch (const regex::PatternError& fault) {
    throw fault.located(source.locate(line, 0));
  }
  const auto arrow = std::ranges::find_if(words_, &NfaWord::is_arrow);
  if (arrow != words_.end()) {
    arrow_ = static_cast<std::size_t>(arrow - words_.begin());
    check_edge(*arrow_);
  } else if (!empty()) {
    split_attributes();
  }
}

std::span<const NfaWord> NfaLine::operands() const {
  return std::span(words_).first(arrow_.value_or(words_.size())).subspan(1);
}

std::span<const NfaWord> NfaLine::targets() const {
  return std::span(words_).subspan(operands().size() + 2);
}

const NfaWord* NfaLine::attribute(std::string_view key) const {
  const auto found = std::ranges::find_if(
      attributes_, [&](const Attribute& attribute) { return attribute.key.text == key; });
  return found == attributes_.end() ? nullptr : &found->value;
}

void NfaLine::allow_attributes(std::string_view keys) const {
  for (const auto& [key, value] : attributes_) {
    if (keys.find(fmt::format(" {} ", key.text)) == std::string_view::npos) {
      throw error(key, fmt::format("{} has no attribute {}", head().shown(), key.shown()),
                  "put a name that holds = in double quotes");
    }
    if (attribute(key.text) != &value) {
      throw error(key, fmt::format("the attribute {} is given twice", key.shown()), "remove one");
    }
  }
}

void NfaLine::require_one_name(const NfaWord& word) const {
  if (word.quoted) {
    return;
  }
  if (contains(word.text, ',')) {
    throw error(word, fmt::format("{} holds a comma", word.shown()),
                "separate names with spaces, or put this one in double quotes");
  }
  if (contains(word.text, "->")) {
    throw error(word, fmt::format("{} holds an arrow", word.shown()),
                "put spaces around the arrow, or this name in double quotes");
  }
}

Location NfaLine::locate(const NfaWord& word) const {
  return source_.locate(line_, word.offset);
}

Error NfaLine::error(const NfaWord& word, std::string message, std::string hint) const {
  return {ExitStatus::BadInput, std::move(message), std::move(hint), locate(word)};
}

void NfaLine::read_words() {
  regex::Cursor cursor(line_.text);
  while (!cursor.at_end() && !cursor.sees("#")) {
    if (take_blank(cursor)) {
      continue;
    }
    if (words_.size() == kMaxWords) {
      throw regex::PatternError(regex::PatternFault::TooLarge, cursor.offset(),
                                fmt::format("the line passes the limit of {} words", kMaxWords),
                                "split it into several lines");
    }
    words_.push_back(cursor.sees("\"") ? take_quoted(cursor) : take_bare(cursor));
  }
}

void NfaLine::check_edge(std::size_t arrow) const {
  if (arrow < 2) {
    throw error(words_[arrow], "a move needs a state and a symbol before its arrow",
                fmt::format("{}; the empty move is eps", kEdgeHint));
  }
  if (targets().empty()) {
    throw error(words_[arrow], "a move needs a state after its arrow",
                "leave the line out if there is no move");
  }
  const auto second = std::ranges::find_if(targets(), &NfaWord::is_arrow);
  if (second != targets().end()) {
    throw error(*second, "a move has only one arrow", std::string(kEdgeHint));
  }
}

void NfaLine::split_attributes() {
  std::vector<NfaWord> words = std::exchange(words_, {});
  for (std::size_t i = 0; i < words.size(); ++i) {
    const NfaWord& word = words[i];
    const std::size_t length = i == 0 || word.quoted ? 0 : key_length(word.text);
    if (length == 0) {
      words_.push_back(word);
      continue;
    }
    NfaWord value{word.text.substr(length + 1), word.offset + length + 1};
    if (i + 1 < words.size() && words[i + 1].offset == value.offset) {
      value = words[++i];
    }
    attributes_.push_back({{word.text.substr(0, length), word.offset}, std::move(value)});
  }
}

}  // namespace fsmith::formats
