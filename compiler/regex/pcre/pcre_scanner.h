// Reads a PCRE2 pattern's characters, past its quoting, blanks and comments.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "regex/code_points.h"
#include "regex/cursor.h"
#include "regex/pcre/pcre_parser.h"

namespace fsmith::regex {

// The flags, and the options that only a pattern's own text can set.
struct PcreOptions : RegexFlags {
  bool extended_classes = false;  // xx
  bool no_auto_capture = false;   // n
  bool duplicate_names = false;   // J
};

inline constexpr std::string_view kUtfHint =
    "ask for UTF-8 with --utf, the flag u or a leading (*UTF)";

class PcreScanner : public Cursor {
 public:
  // Throws PatternError if `flags` ask for UTF-8 and `text` is not that.
  PcreScanner(std::string_view text, RegexFlags flags);

  // Those in force where the scanner is.
  [[nodiscard]] const PcreOptions& options() const { return options_; }
  void set_options(const PcreOptions& options) { options_ = options; }

  // Whether the next character stands between `\Q` and `\E`, once one of the skips has run.
  [[nodiscard]] bool is_quoting() const { return is_quoting_; }
  // Both pass `\Q`, `\E` and whatever the options make meaningless.
  void skip_ignored();
  void skip_ignored_in_class();

  // A byte, or under `utf` a whole character.
  CodePoint take_character();
  // The next bytes, if they spell one character in UTF-8 but will be taken one by one.
  [[nodiscard]] std::string_view split_character() const;

  // Of a pattern's warnings that have the same cure, only the first is kept.
  void warn(std::size_t offset, std::string message, std::string_view hint = kUtfHint);
  [[nodiscard]] const std::vector<PatternWarning>& warnings() const { return warnings_; }

 private:
  bool take_quote_mark();
  bool take_comment();
  bool take_blank();

  PcreOptions options_;
  bool is_quoting_ = false;
  std::vector<PatternWarning> warnings_;
};

}  // namespace fsmith::regex
