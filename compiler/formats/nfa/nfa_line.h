// One line of a .nfa file, split into words.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "regex/cursor.h"
#include "support/diagnostic.h"
#include "support/files/source_text.h"

namespace fsmith::formats {

inline bool is_arrow_word(std::string_view word) {
  return word == "->" || word == "→";
}

struct NfaWord {
  std::string text;  // Without its quotes and their escapes.
  std::size_t offset = 0;
  bool quoted = false;

  // Quotes take away any special meaning.
  [[nodiscard]] bool is(std::string_view keyword) const { return !quoted && text == keyword; }
  [[nodiscard]] bool is_arrow() const { return !quoted && is_arrow_word(text); }
  // In single quotes, fit for a message.
  [[nodiscard]] std::string shown() const;
};

// The cursor must be at the opening quote. Throws PatternError.
NfaWord take_quoted_word(regex::Cursor& cursor);

// An edge, which is a line with an arrow, or a statement: `keyword operand... key=value...`.
class NfaLine {
 public:
  NfaLine(const SourceText& source, const SourceLine& line);

  [[nodiscard]] bool empty() const { return words_.empty(); }
  [[nodiscard]] bool is_edge() const { return arrow_.has_value(); }
  [[nodiscard]] bool is_statement(std::string_view keyword) const {
    return !is_edge() && head().is(keyword);
  }

  // A statement's keyword, or an edge's source.
  [[nodiscard]] const NfaWord& head() const { return words_.front(); }
  // A statement's operands, or an edge's symbols.
  [[nodiscard]] std::span<const NfaWord> operands() const;
  // An edge's targets.
  [[nodiscard]] std::span<const NfaWord> targets() const;

  // Null if the statement has no such attribute.
  [[nodiscard]] const NfaWord* attribute(std::string_view key) const;
  // `keys` has a space before and after each.
  void allow_attributes(std::string_view keys) const;

  // Refuses a word that looks like a list, such as `a,b`.
  void require_one_name(const NfaWord& word) const;

  [[nodiscard]] Location locate(const NfaWord& word) const;
  [[nodiscard]] Error error(const NfaWord& word, std::string message, std::string hint) const;

 private:
  struct Attribute {
    NfaWord key;
    NfaWord value;
  };

  void read_words();
  void check_edge(std::size_t arrow) const;
  void split_attributes();

  const SourceText& source_;
  SourceLine line_;
  std::vector<NfaWord> words_;
  std::optional<std::size_t> arrow_;
  std::vector<Attribute> attributes_;
};

}  // namespace fsmith::formats
