#include "formats/patterns/pattern_set.h"

#include <fmt/core.h>

#include <string_view>
#include <utility>

#include "regex/cursor.h"
#include "regex/set_meter.h"
#include "regex/to_nfa/fragment.h"
#include "support/escape.h"
#include "support/limits.h"

namespace fsmith::formats {
namespace {

// PCRE2 refuses an escape such as \i, but its predecessor took it for the letter, so published rule
// sets hold some. Those rules are not mistyped, and their sets should be usable as they are.
bool can_be_skipped(const regex::PatternError& error, const Location& start) {
  regex::Cursor fault(std::string_view(start.line_text).substr(start.offset + error.offset()));
  const bool is_old_escape = fault.take_if("\\") && fault.sees_one_of("FIJMOTYijmqy");
  return error.fault() == regex::PatternFault::Unsupported ||
         (error.fault() == regex::PatternFault::Malformed && is_old_escape);
}

}  // namespace

PatternSet::PatternSet(const ReadOptions& options, Diagnostics& diagnostics)
    : options_(options),
      diagnostics_(diagnostics),
      source_{.mode = options.mode.value_or(Mode::Search)} {}

void PatternSet::add(PatternInfo info, Location start, const std::function<regex::Regex()>& parse) {
  const PatternId pattern = source_.patterns.add(std::move(info));
  try {
    const regex::SetMeter meter(work_);
    const regex::Regex regex = parse();
    regex::add_pattern(builder_, regex, pattern, source_.mode);
    charge_for(regex);
    warn_of_stray_byte(start);
    for (const regex::PatternWarning& warning : regex.warnings) {
      pass_on(warning, start);
    }
  } catch (const regex::PatternError& error) {
    skip_or_refuse(pattern, error, start);
  }
  source_.patterns[pattern].where = std::move(start);
}

void PatternSet::add_bare(Location start) {
  const std::string text = start.line_text;
  const auto parse = options_.literal ? regex::parse_literal : regex::parse_pcre;
  add({.text = text}, std::move(start), [&] { return parse(text, options_.flags); });
}

Source PatternSet::finish() && {
  errors_.throw_if_any();
  source_.nfa = std::move(builder_).build(source_.patterns.size());
  return std::move(source_);
}

// The NFA's size does not bound the time: ((){1000}){1000} takes long to shrink to one state.
void PatternSet::charge_for(const regex::Regex& regex) {
  const regex::FragmentSize size = regex::expanded_size(regex);
  work_ += regex.tree.size() + size.states + size.edges;
  if (work_ > kMaxListParts) {
    throw regex::PatternError(
        regex::PatternFault::TooLarge, 0,
        fmt::format("written out, the patterns up to this one pass the limit of {} parts",
                    kMaxListParts),
        "lower the repeat counts, or split the source into smaller ones");
  }
}

void PatternSet::pass_on(const regex::PatternWarning& warning, const Location& start) {
  if (warning_count_ < ErrorList::kCap) {
    Location where = start;
    where.offset += warning.offset;
    diagnostics_.warn(warning.message, warning.hint, std::move(where));
  } else if (warning_count_ == ErrorList::kCap) {
    diagnostics_.note(fmt::format(
        "there are more warnings about the text of patterns; only the first {} are shown",
        ErrorList::kCap));
  }
  ++warning_count_;
}

// It may be meant as a byte, or be a letter that an editor saved in a legacy encoding.
void PatternSet::warn_of_stray_byte(const Location& start) {
  const std::string_view line = start.line_text;
  std::size_t offset = start.offset;
  while (const std::size_t length = utf8_length(line.substr(offset))) {
    offset += length;
  }
  if (offset == line.size() || std::exchange(has_stray_byte_, true)) {
    return;
  }
  diagnostics_.warn(
      fmt::format("the byte {} is not UTF-8; it and others like it match as raw bytes",
                  printable(line.substr(offset, 1))),
      "if it is a letter and the frames are UTF-8, save the source as UTF-8",
      Location{start.file, start.line, offset, start.line_text});
}

void PatternSet::skip_or_refuse(PatternId pattern, const regex::PatternError& error,
                                const Location& start) {
  if (!can_be_skipped(error, start)) {
    errors_.add(error.located(start));
    return;
  }
  Diagnostic cause = error.located(start).diagnostics().front();
  if (!options_.skip_unsupported) {
    cause.hint += "; --skip-unsupported leaves such patterns out";
    errors_.add({ExitStatus::BadInput, {std::move(cause)}});
  } else if (++skipped_count_ > kMaxSkippedPatterns) {
    errors_.add(
        {ExitStatus::LimitPassed,
         fmt::format("the source passes the limit of {} skipped patterns", kMaxSkippedPatterns),
         "remove the unsupported patterns from it", start});
  } else {
    source_.patterns[pattern].skipped = true;
    diagnostics_.warn(fmt::format("pattern {} is skipped and never matches: {}", index_of(pattern),
                                  cause.message),
                      std::move(cause.hint), std::move(cause.where));
  }
}

Source read_expressions(std::span<const std::string> expressions, const ReadOptions& options,
                        Diagnostics& diagnostics) {
  PatternSet patterns(options, diagnostics);
  std::size_t number = 0;
  for (const std::string& expression : expressions) {
    patterns.add_bare({"-e", ++number, 0, expression});
  }
  return std::move(patterns).finish();
}

}  // namespace fsmith::formats
