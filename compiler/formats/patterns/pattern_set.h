// Makes one source of many patterns, within limits on the whole.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>

#include "formats/common/error_list.h"
#include "formats/common/reader.h"
#include "formats/common/source.h"
#include "regex/pattern_error.h"
#include "regex/pcre/pcre_parser.h"

namespace fsmith::formats {

class PatternSet {
 public:
  PatternSet(const ReadOptions& options, Diagnostics& diagnostics);

  // The offsets of the errors and warnings of `parse` count from `start`, the pattern's place.
  void add(PatternInfo info, Location start, const std::function<regex::Regex()>& parse);
  // For a pattern that is the whole line of `start`: a regex, or a fixed string if so asked.
  void add_bare(Location start);

  // Throws the errors of all bad patterns.
  Source finish() &&;

 private:
  void charge_for(const regex::Regex& regex);
  void pass_on(const regex::PatternWarning& warning, const Location& start);
  void warn_of_stray_byte(const Location& start);
  void skip_or_refuse(PatternId pattern, const regex::PatternError& error, const Location& start);

  ReadOptions options_;
  Diagnostics& diagnostics_;
  Source source_;
  NfaBuilder builder_;
  ErrorList errors_;
  std::uint64_t work_ = 0;
  std::size_t warning_count_ = 0;
  std::size_t skipped_count_ = 0;
  bool has_stray_byte_ = false;
};

// The patterns of `-e`. An error's line number says which of them is meant.
Source read_expressions(std::span<const std::string> expressions, const ReadOptions& options,
                        Diagnostics& diagnostics);

}  // namespace fsmith::formats
