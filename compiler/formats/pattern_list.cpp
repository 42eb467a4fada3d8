#include "formats/pattern_list.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>
#include <utility>

#include "formats/pattern_set.h"
#include "regex/cursor.h"
#include "regex/pattern_error.h"
#include "support/escape.h"

namespace fsmith {
namespace {

constexpr std::string_view kBlanks = " \t";
constexpr std::string_view kBareHint = "if the file holds bare regexes, give --format bare";

struct RefusedFlags {
  std::string_view letters;
  std::string_view name;
};

constexpr std::array kRefusedFlags{
    RefusedFlags{"m", "the multi-line flag"},
    RefusedFlags{"x", "the extended-syntax flag"},
    RefusedFlags{"u8", "the UTF-8 flag"},
    RefusedFlags{"ABCDEGHIKLMOPQRSUVWY", "the Snort or Hyperscan flag"},
};

// The parts of `id:/regex/flags`, as views of their line.
struct Delimited {
  std::string_view id;
  std::string_view text;  // From the first slash on.
  std::string_view regex;
  std::string_view flags;
};

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  return text.substr(0, text.find_last_not_of(kBlanks) + 1);
}

// Moves on to the next line that is neither blank nor a comment.
bool next_pattern_line(const SourceText& text, SourceLine& line) {
  while (text.next_line(line)) {
    const std::string_view content = trimmed(line.text);
    if (!content.empty() && !content.starts_with('#')) {
      return true;
    }
  }
  return false;
}

// `part` is a view of `line`.
Location locate(const SourceText& text, const SourceLine& line, std::string_view part) {
  return text.locate(line, static_cast<std::size_t>(part.data() - line.text.data()));
}

// The regex runs to the last slash, so those within it need no escape.
std::optional<Delimited> split_delimited(std::string_view line) {
  Cursor cursor(trimmed(line));
  cursor.take_number(10);
  const std::string_view id = cursor.since(0);
  if (!id.empty() && !cursor.take_if(":")) {
    return std::nullopt;
  }
  const std::string_view text = cursor.rest();
  const std::size_t closing = text.rfind('/');
  if (!text.starts_with('/') || closing == 0) {
    return std::nullopt;
  }
  return Delimited{id, text, text.substr(1, closing - 1), text.substr(closing + 1)};
}

std::optional<std::string_view> refused_flag_name(char letter) {
  for (const RefusedFlags& flags : kRefusedFlags) {
    if (flags.letters.find(letter) != std::string_view::npos) {
      return flags.name;
    }
  }
  return std::nullopt;
}

bool is_flag(char letter) {
  return letter == 'i' || letter == 's' || refused_flag_name(letter).has_value();
}

bool looks_delimited(std::string_view line) {
  const std::optional<Delimited> parts = split_delimited(line);
  return parts && (!parts->id.empty() || std::ranges::all_of(parts->flags, is_flag));
}

RegexFlags parse_flags(std::string_view letters) {
  RegexFlags flags;
  for (std::size_t i = 0; i < letters.size(); ++i) {
    if (letters[i] == 'i') {
      flags.ignore_case = true;
    } else if (letters[i] == 's') {
      flags.dot_all = true;
    } else if (const std::optional<std::string_view> name = refused_flag_name(letters[i])) {
      throw unsupported(i, *name, letters.substr(i, 1), "the flags are i and s");
    } else {
      throw malformed(i, fmt::format("'{}' is not a flag", printable(letters.substr(i, 1))),
                      fmt::format("the flags are i and s; {}", kBareHint));
    }
  }
  return flags;
}

void add_delimited(PatternSet& patterns, const SourceText& text, const SourceLine& line) {
  const std::optional<Delimited> parts = split_delimited(line.text);
  if (!parts) {
    patterns.refuse({ExitStatus::BadInput, "this line is not of the form /regex/flags",
                     fmt::format("put slashes around it; {}", kBareHint), text.locate(line, 0)});
    return;
  }
  PatternInfo info{.text = std::string(parts->text)};
  if (!parts->id.empty()) {
    info.id = parts->id;
  }
  try {
    const RegexFlags flags = parse_flags(parts->flags);
    patterns.add(parts->regex, flags, locate(text, line, parts->regex), std::move(info));
  } catch (const PatternError& error) {
    patterns.refuse(error.located(locate(text, line, parts->flags)));
  }
}

Source require_patterns(Source source, const SourceText& text) {
  if (source.patterns.empty()) {
    throw Error(ExitStatus::BadInput, "the file holds no pattern",
                R"(write one regex a line; write \# for a # that starts one)",
                Location{text.name()});
  }
  return source;
}

template <class Predicate>
std::optional<SourceLine> first_pattern_line(const SourceText& text, Predicate wanted) {
  for (SourceLine line; next_pattern_line(text, line);) {
    if (wanted(line.text)) {
      return line;
    }
  }
  return std::nullopt;
}

bool has_outer_blanks(std::string_view line) {
  return trimmed(line).size() != line.size();
}

// A bare list is in doubt if a line could be delimited, or if all are but for their flags.
std::optional<SourceLine> doubtful_line(const SourceText& text) {
  const auto lacks_slashes = [](std::string_view line) { return !split_delimited(line); };
  if (first_pattern_line(text, lacks_slashes)) {
    return first_pattern_line(text, looks_delimited);
  }
  return first_pattern_line(text, split_delimited);
}

}  // namespace

bool is_delimited_list(const SourceText& text) {
  std::ptrdiff_t lead = 0;
  for (SourceLine line; next_pattern_line(text, line);) {
    lead += looks_delimited(line.text) ? 1 : -1;
  }
  return lead > 0;
}

Source read_bare_list(const SourceText& text, const ReadOptions& options,
                      Diagnostics& diagnostics) {
  if (const std::optional<SourceLine> line = first_pattern_line(text, has_outer_blanks)) {
    diagnostics.warn(
        "blanks at the start or end of a line are part of its pattern",
        R"(remove them, or write \x20 where a space is meant)",
        text.locate(*line,
                    line->text.find_first_of(kBlanks) == 0 ? 0 : trimmed(line->text).size()));
  }
  PatternSet patterns(options);
  for (SourceLine line; next_pattern_line(text, line);) {
    patterns.add(line.text, {}, text.locate(line, 0), {.text = std::string(line.text)});
  }
  return require_patterns(std::move(patterns).finish(), text);
}

Source read_delimited_list(const SourceText& text, const ReadOptions& options,
                           Diagnostics& /*diagnostics*/) {
  PatternSet patterns(options);
  for (SourceLine line; next_pattern_line(text, line);) {
    add_delimited(patterns, text, line);
  }
  return require_patterns(std::move(patterns).finish(), text);
}

Source read_pattern_list(const SourceText& text, const ReadOptions& options,
                         Diagnostics& diagnostics) {
  if (is_delimited_list(text)) {
    return read_delimited_list(text, options, diagnostics);
  }
  if (const std::optional<SourceLine> line = doubtful_line(text)) {
    diagnostics.warn("the file is read as bare regexes, so these slashes are part of the pattern",
                     "give --format bare to confirm this, or --format delimited for /regex/flags",
                     text.locate(*line, 0));
  }
  return read_bare_list(text, options, diagnostics);
}

}  // namespace fsmith
