// Makes one source of many regexes.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "formats/error_list.h"
#include "formats/reader.h"
#include "formats/source.h"
#include "regex/pcre_parser.h"

namespace fsmith {

class PatternSet {
 public:
  explicit PatternSet(const ReadOptions& options);

  // `start` is where `regex` starts, and becomes the pattern's place.
  void add(std::string_view regex, RegexFlags flags, const Location& start, PatternInfo info);
  // For a pattern that its reader could not get as far as a regex.
  void refuse(const Error& error) { errors_.add(error); }

  // Throws the errors of all bad patterns.
  Source finish() &&;

 private:
  Source source_;
  NfaBuilder builder_;
  ErrorList errors_;
};

// The regexes of `-e`. An error's line number says which of them is meant.
Source read_expressions(std::span<const std::string> expressions, const ReadOptions& options);

}  // namespace fsmith
